"""Times SymPy's rsolve. A line of input is a signature and its first terms; a line of output is the
seconds taken, or `none` if no right formula came within the limit that is the first argument."""
import signal
import sys
import time

from sympy import Function, Symbol, rsolve


def give_up(*_):
    raise TimeoutError


def seconds(signature, terms):
    n, a, order = Symbol("n", integer=True), Function("a"), len(signature)
    rule = a(n + order) - sum(c * a(n + order - lag) for lag, c in enumerate(signature, 1))
    start = time.perf_counter()
    formula = rsolve(rule, a(n), {a(i): terms[i] for i in range(order)})
    taken = time.perf_counter() - start
    following = sum(c * term for c, term in zip(signature, reversed(terms)))
    error = formula.subs(n, order).evalf(40 + len(str(following))) - following
    return taken if abs(error) < 1e-6 else "none"


signal.signal(signal.SIGALRM, give_up)
for line in sys.stdin:
    signal.setitimer(signal.ITIMER_REAL, float(sys.argv[1]), 0.5)
    try:
        answer = seconds(*([int(x) for x in part.split()] for part in line.split(";")))
    except Exception:  # rsolve fails in many ways, and all count alike.
        answer = "none"
    signal.setitimer(signal.ITIMER_REAL, 0)
    print(answer)
