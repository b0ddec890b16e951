// Reads a prime, a base, a count and that many targets. Prints the time for all their logarithms,
// then the logarithms.
#include "timing.h"
#include <string>
#include <vector>
#include <pari/pari.h>

static GEN read_integer() {
  std::string digits;
  std::cin >> digits;
  return strtoi(digits.c_str());
}

int main() {
  pari_init(1 << 28, 1 << 16);
  GEN prime = read_integer(), base = gmodulo(read_integer(), prime);
  std::vector<GEN> targets(itos(read_integer()));
  for (GEN &target : targets) target = gmodulo(read_integer(), prime);
  std::vector<GEN> logarithms(targets.size());
  pari_sp top = avma;
  print_seconds([&] {
    set_avma(top);
    // With the order of the group given, znlog works in this field alone.
    for (size_t i = 0; i < targets.size(); i++)
      logarithms[i] = znlog(targets[i], base, subiu(prime, 1));
  });
  for (GEN logarithm : logarithms) std::cout << itostr(logarithm) << " ";
}
