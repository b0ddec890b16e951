// Reads a count and that many polynomials, each as its length and its coefficients from the
// constant up. Prints the time to factor them all. Then it prints, for each, the sum of the values
// of its irreducible factors at 3, with repeats.
#include "timing.h"
#include <string>
#include <vector>
#include <pari/pari.h>

static GEN read_integer() {
  std::string digits;
  std::cin >> digits;
  return digits[0] == '-' ? negi(strtoi(digits.c_str() + 1)) : strtoi(digits.c_str());
}

int main() {
  pari_init(1 << 28, 1 << 16);
  std::vector<GEN> polynomials(itos(read_integer()));
  for (GEN &f : polynomials) {
    GEN coefficients = cgetg(itos(read_integer()) + 1, t_VEC);
    for (long i = 1; i < lg(coefficients); i++) gel(coefficients, i) = read_integer();
    f = gtopolyrev(coefficients, 0);
  }
  std::vector<GEN> tables(polynomials.size());
  pari_sp top = avma;
  print_seconds([&] {
    set_avma(top);
    for (size_t i = 0; i < tables.size(); i++) tables[i] = factor(polynomials[i]);
  });
  for (GEN table : tables) {
    GEN sum = gen_0;
    for (long i = 1; i < lg(gel(table, 1)); i++)
      sum = addii(sum, mulii(poleval(gcoeff(table, i, 1), stoi(3)), gcoeff(table, i, 2)));
    std::cout << itostr(sum) << " ";
  }
}
