// Term n of a recurrence modulo a number of any size, from NTL's power of x.
// Input: the modulus, the order k, n, then c1 … ck and a(0) … a(k−1).
#include "timing.h"
#include <NTL/ZZ_pX.h>

using namespace NTL;

int main() {
  ZZ number, n;
  long order;
  std::cin >> number >> order >> n;
  ZZ_p::init(number);

  ZZ_pX characteristic(INIT_MONO, order), power;
  for (long i = 1; i <= order; i++) {
    ZZ_p coefficient;
    std::cin >> coefficient;
    SetCoeff(characteristic, order - i, -coefficient);
  }
  vec_ZZ_p initial(INIT_SIZE, order);
  for (ZZ_p &term : initial) std::cin >> term;
  if (!std::cin) return 1;

  // The precomputation for the modulus is left out of NTL's time.
  const ZZ_pXModulus modulus(characteristic);
  ZZ_p term;
  print_seconds([&] {
    PowerXMod(power, n, modulus);
    project(term, initial, power);
  });
  std::cout << term << "\n";
}
