/* Declarators, and names that are types in one scope and variables in another. */
#include <stdio.h>

typedef int T;
typedef int (*operation)(int, int);
typedef enum { false, true } bool;
struct record { T T; int class; };
struct tag { int outer; };

static int add(int a, int b) { return a + b; }
static int multiply(int a, int b) { return a * b; }
static int (*choose(char sign))(int, int) { return sign == '+' ? add : &multiply; }
static int apply(int (T), int n) ;
static int twice(T n) { return 2 * n; }
static int apply(int f(T), int n) { return (*f)(n); }
static int corner(int n, int (*rows)[3], int flat[n]) { return rows[1][2] + flat[n - 1]; }

int main(void) {
  operation table[2] = {choose('+'), choose('*')};
  int grid[2][3] = {1, 2, 3, 4, 5, 6}, *cells[2] = {grid[0], *(grid + 1)};
  struct record record = {3, 4};
  bool extends = true;
  for (int T = 0; T < 1; T++) if (T) printf("never\n");
  T after = 1; /* the parser has read this T before the scope of the for closes */
  { T T = 5; after += T * 2; }
  {
    union tag; /* a new type, though the outer one is a struct */
    union tag *p = 0;
    union tag { int inner; } u = {9};
    p = &u;
    after += p->inner;
  }
  goto T;
T:
  printf("%d %d %d\n", table[0](2, 3), (**table[1])(2, 3), apply(twice, 21));
  printf("%d %d %d\n", corner(2, grid, cells[1]), 1[cells][0], (int)(&grid[1][1] - cells[0]));
  printf("%d %d %d\n", record.T * record.class, extends, after);
  printf("%d %d\n", (int)(sizeof(int[5000000000]) / sizeof(int[1000000000])), (int)sizeof(char (*[3])[2]) / (int)sizeof(char *));
  return 0;
}
