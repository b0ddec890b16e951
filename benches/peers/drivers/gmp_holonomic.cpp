// Reads a job and an index. Prints the time, then the term's length in bits and last 18 digits.
//
// Motzkin and Apery numbers use the method of src/holonomic/term/exact/splitting.rs: leaves of 128
// bits, a balanced product for each piece, and a cancellation after it. The division is known to be
// exact here, so it is not verified.
#include "timing.h"
#include <array>
#include <gmpxx.h>
#include <string>

using Wide = __int128;
// The values of p0, p1 and p2 at an index.
using Rule = std::array<Wide, 3> (*)(Wide);
// Two columns of two numerators, the older term first, and their denominator.
using Transition = std::array<mpz_class, 5>;
using State = std::array<mpz_class, 2>;

std::array<Wide, 3> motzkin(Wide n) { return {n + 2, 2 * n + 1, 3 * n - 3}; }

std::array<Wide, 3> apery(Wide n) {
  return {n * n * n, ((34 * n - 51) * n + 27) * n - 5, -(n - 1) * (n - 1) * (n - 1)};
}

long step_bits(Rule rule, long n) {
  auto [p0, p1, p2] = rule(n);
  long bits = 0;
  for (Wide bound = std::max(p0, p1 + (p2 < 0 ? -p2 : p2)); bound; bound >>= 1) bits++;
  return bits;
}

void assign(mpz_class &target, Wide value) {
  unsigned __int128 magnitude = value < 0 ? -value : value;
  mp_limb_t *limbs = mpz_limbs_write(target.get_mpz_t(), 2);
  limbs[0] = magnitude, limbs[1] = magnitude >> 64;
  mpz_limbs_finish(target.get_mpz_t(), value < 0 ? -2 : 2);
}

void apply(mpz_class *product, const Transition &later, const mpz_class *column) {
  for (int row = 0; row < 2; row++) {
    product[row] = later[row] * column[0];
    mpz_addmul(product[row].get_mpz_t(), later[2 + row].get_mpz_t(), column[1].get_mpz_t());
  }
}

Transition transition(Rule rule, long start, long end, long per_leaf) {
  Transition product;
  long leaves = (end - start + per_leaf - 1) / per_leaf;
  if (leaves == 1) {
    Wide m[5] = {1, 0, 0, 1, 1};
    for (long n = start; n < end; n++) {
      auto [p0, p1, p2] = rule(n);
      for (int c : {0, 2}) {
        Wide newest = p1 * m[c + 1] + p2 * m[c];
        m[c] = p0 * m[c + 1], m[c + 1] = newest;
      }
      m[4] *= p0;
    }
    for (int i = 0; i < 5; i++) assign(product[i], m[i]);
    return product;
  }
  long middle = start + leaves / 2 * per_leaf;
  Transition earlier = transition(rule, start, middle, per_leaf);
  Transition later = transition(rule, middle, end, per_leaf);
  for (int c : {0, 2}) apply(&product[c], later, &earlier[c]);
  product[4] = later[4] * earlier[4];
  return product;
}

void cross(Rule rule, long start, long end, long bits, State &state) {
  long state_bits = mpz_sizeinbase(state[1].get_mpz_t(), 2);
  if ((end - start) * bits > std::max(4096L, 3 * state_bits)) {
    cross(rule, start, (start + end) / 2, bits, state);
    return cross(rule, (start + end) / 2, end, bits, state);
  }
  Transition piece = transition(rule, start, end, 126 / step_bits(rule, end));
  State moved;
  apply(moved.data(), piece, state.data());
  for (int i = 0; i < 2; i++)
    mpz_divexact(state[i].get_mpz_t(), moved[i].get_mpz_t(), piece[4].get_mpz_t());
}

int main() {
  std::string job;
  long n;
  std::cin >> job >> n;
  Rule rule = job == "motzkin" ? motzkin : apery;
  State state;
  mpz_ptr term = state[1].get_mpz_t();
  print_seconds([&] {
    if (job == "factorial") return mpz_fac_ui(term, n);
    state[0] = 1, state[1] = job == "motzkin" ? 1 : 5;
    cross(rule, 2, n + 1, step_bits(rule, n), state);
  });
  std::cout << mpz_sizeinbase(term, 2) << " " << mpz_fdiv_ui(term, 1000000000000000000UL) << "\n";
}
