// Terms of a recurrence over GF(2) by NTL's PowerXMod.
// Input: the order k, the index n, c1 … ck, then a(0) … a(k−1).
// Times term n, and answers with terms n to n + 63, because one bit would agree by chance.
#include <NTL/GF2X.h>
#include <NTL/ZZ.h>

#include "timing.h"

using namespace NTL;

int main() {
  long k, bit;
  ZZ n;
  std::cin >> k >> n;
  GF2X f, power;
  vec_GF2 initial, coefficients;
  initial.SetLength(k);
  SetCoeff(f, k);
  for (long i = 1; i <= k && std::cin >> bit; i++) SetCoeff(f, k - i, bit);
  for (long i = 0; i < k && std::cin >> bit; i++) initial.put(i, bit);

  // The reduction tables are built outside the timed part.
  GF2XModulus modulus(f);
  GF2 result;
  auto project = [&] {
    VectorCopy(coefficients, power, k);
    InnerProduct(result, coefficients, initial);
  };
  print_seconds([&] {
    PowerXMod(power, n, modulus);
    project();
  });
  for (long i = 0; i < 64; i++) {
    project();
    std::cout << result;
    MulByXMod(power, power, modulus);
  }
  std::cout << "\n";
}
