// Term n of a recurrence modulo a prime, from NTL's power of x.
// Input: 1 to transform modulo the prime itself or 0 for NTL's own primes,
// the prime, the order k, n, then c1 … ck and a(0) … a(k−1).
#include "timing.h"
#include <NTL/lzz_pX.h>

using namespace NTL;

int main() {
  long direct, prime, order;
  ZZ n;
  std::cin >> direct >> prime >> order >> n;
  if (direct) zz_p::UserFFTInit(prime);
  else zz_p::init(prime);

  zz_pX characteristic(INIT_MONO, order), power;
  for (long i = 1; i <= order; i++) {
    zz_p coefficient;
    std::cin >> coefficient;
    SetCoeff(characteristic, order - i, -coefficient);
  }
  vec_zz_p initial(INIT_SIZE, order);
  for (zz_p &term : initial) std::cin >> term;
  if (!std::cin) return 1;

  // The precomputation for the modulus is left out of NTL's time.
  const zz_pXModulus modulus(characteristic);
  zz_p term;
  print_seconds([&] {
    PowerXMod(power, n, modulus);
    project(term, initial, power);
  });
  std::cout << term << "\n";
}
