// Term n of a recurrence over GF(2^d), from NTL's power of x.
// Input: d, the field's polynomial without its leading bit, the order k, n, then c1 … ck and
// a(0) … a(k−1). A polynomial over GF(2) is the decimal number that its bits spell.
#include "timing.h"
#include <NTL/GF2EX.h>
#include <NTL/ZZ.h>

using namespace NTL;

GF2X read_bits() {
  ZZ number;
  std::cin >> number;
  GF2X bits;
  for (long i = 0; i < NumBits(number); i++) SetCoeff(bits, i, bit(number, i));
  return bits;
}

int main() {
  long degree, order;
  ZZ n;
  std::cin >> degree;
  GF2E::init(read_bits() + GF2X(INIT_MONO, degree));
  std::cin >> order >> n;

  GF2EX characteristic(INIT_MONO, order), power;
  for (long i = 1; i <= order; i++) SetCoeff(characteristic, order - i, conv<GF2E>(read_bits()));
  vec_GF2E initial(INIT_SIZE, order);
  for (GF2E &term : initial) term = conv<GF2E>(read_bits());
  if (!std::cin) return 1;

  // The precomputation for the modulus is left out of NTL's time.
  const GF2EXModulus modulus(characteristic);
  GF2E term;
  print_seconds([&] {
    PowerXMod(power, n, modulus);
    project(term, initial, power);
  });
  ZZ answer;
  for (long i = 0; i < degree; i++)
    if (IsOne(coeff(rep(term), i))) SetBit(answer, i);
  std::cout << answer << "\n";
}
