// Primality and factoring by FLINT.
// Input: the name of the work, then the numbers. Times one pass over all of them.
// Answers with a sum modulo 2^64: of the primes among them, or of all their prime factors.
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

#include <iterator>
#include <string>
#include <vector>

#include "timing.h"

template <class Number, class Work> void run(Work work) {
  std::vector<Number> numbers(std::istream_iterator<Number>(std::cin), {});
  ulong sum;
  auto pass = [&] {
    sum = 0;
    for (const Number &n : numbers) sum += work(n);
  };
  // FLINT builds its tables of primes on first use, outside the timed part.
  pass();
  print_seconds(pass);
  std::cout << sum << "\n";
}

ulong sum_of_word_factors(ulong n) {
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, n, 0);
  ulong sum = 0;
  for (int i = 0; i < factors.num; i++) sum += factors.p[i] * factors.exp[i];
  return sum;
}

ulong sum_of_big_factors(const std::string &digits) {
  fmpz_t n;
  fmpz_factor_t factors;
  fmpz_init(n);
  fmpz_factor_init(factors);
  fmpz_set_str(n, digits.c_str(), 10);
  fmpz_factor(factors, n);
  ulong sum = 0;
  for (slong i = 0; i < factors->num; i++) {
    fmpz_fdiv_r_2exp(n, factors->p + i, 64);
    sum += fmpz_get_ui(n) * factors->exp[i];
  }
  fmpz_factor_clear(factors);
  fmpz_clear(n);
  return sum;
}

int main() {
  std::string work;
  std::cin >> work;
  if (work == "n_is_prime") run<ulong>([](ulong n) { return n_is_prime(n) ? n : 0; });
  else if (work == "n_factor") run<ulong>(sum_of_word_factors);
  else if (work == "fmpz_factor") run<std::string>(sum_of_big_factors);
  else return 1;
}
