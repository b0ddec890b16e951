// Reads a prime, a count and the terms. Prints the time, then the signature that NTL finds.
#include "timing.h"
#include <NTL/lzz_pX.h>

int main() {
  long prime, count;
  std::cin >> prime >> count;
  NTL::zz_p::UserFFTInit(prime);
  NTL::vec_zz_p terms(NTL::INIT_SIZE, count);
  for (auto &term : terms) std::cin >> term;
  NTL::zz_pX minimal;
  print_seconds([&] { NTL::MinPolySeq(minimal, terms, count / 2); });
  for (long i = deg(minimal) - 1; i >= 0; i--) std::cout << -coeff(minimal, i) << " ";
}
