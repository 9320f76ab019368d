/* Operands that wait: each line would go wrong if one were fetched too late or twice. */
#include <stdarg.h>
#include <stdio.h>

struct pair { int a, b[2]; };
int g = 1, calls;

static int bump(void) { calls++; g += 10; return 2; }
static struct pair swap(struct pair p) { int a = p.a; p.a = p.b[1]; p.b[1] = a; return p; }

static double mean(int n, ...) {
  va_list rest;
  double sum = 0;
  va_start(rest, n);
  for (int i = 0; i < n; i++) sum += i % 2 ? va_arg(rest, double) : va_arg(rest, int);
  va_end(rest);
  return sum / n;
}

static int classify(int n) {
  int steps = 0;
  switch (n) {
  case 'a' - 97: steps++;
  default: steps += 10; break;
  case 2: while (n--) { steps += 100; case 3: continue; }
  case -1: ;
  }
  return steps;
}

int main(void) {
  int a[4] = {5, 6, 7, 8}, i = 0, x, *p = a;
  unsigned char c = 250;
  struct pair s = {1, {2, 3}}, t;
  printf("%d\n", (i < 1) + (a[0] && a[1]) + !a[2] * 4 + (a[1] > a[0] == 1));
  x = (i = g) + bump() - i;
  printf("%d\n", x);
  a[bump()] += 100;
  (a[0])++;
  *p++ *= 2;
  printf("%d %d %d %d\n", a[0], a[2], (int)(p - a), calls);
  x = sizeof(bump() + a[calls++]) == sizeof(int);
  printf("%d %d\n", x, calls);
  c += 10;
  printf("%d %d %d\n", c, -1 < 1u, (signed char)200 >> 1);
  printf("%.1f %.1f %ld\n", x ? 1 : 2.5, !x ? 2.5 : c, x ? -1 : 0L);
  t = x ? swap(s) : s;
  printf("%d %d %d\n", t.a, swap(t).b[1], s.a);
  printf("%d\n", (t = s).b[1]);
  for (i = 0, x = 0; i < 6; i += i < 2 || i > 3 ? 1 : 2) { if (i == 1) continue; x = 10 * x + i; }
  printf("%d %.2f\n", x, mean(3, 1, 2.5, c));
  for (i = -1; i < 4; i++) printf("%d ", classify(i));
  printf("\n");
  return 0;
}
