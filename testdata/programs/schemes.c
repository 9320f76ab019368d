/* Arrays of arrays, used only in ways that do not depend on how they are laid out. */
#include <stdio.h>

struct cell { char tag; short near[2][3]; };
const int flat[2][3] = {1, 2, 3, 4, 5};
static long cube[2][3][4] = {{{1, 2}, {3}}, {{4}, {5, 6, 7, 8}, {9}}};
static char words[3][4] = {"ab", "cdef", {'g'}};
static int again[2][2] = {[0][1] = 7, [1][0] = 8, [0] = {9}};
static int *corner = &again[1][0];
struct cell cells[2][2] = {{{'a', {1, 2, 3, 4}}}, {{'b'}, {'c', {{5}, {6, 7}}}}};
int i;

int next(void) { return i++; }

void multiply(int c[2][2], const int a[2][3], int b[3][2]) {
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++)
      for (int k = 0; k < 3; k++) c[i][j] += a[i][k] * b[k][j];
}

long weigh(long c[2][3][4]) {
  long sum = 0;
  for (int n = 0; n < 24; n++) sum = sum * 2 + c[n / 12][n / 4 % 3][n % 4];
  return sum + (*(c + 1))[1][2];
}

int main(void) {
  int b[3][2] = {{1}, {2, 3}, {[1] = 4}}, c[2][2] = {0}, big[5][7] = {{1}, [3] = {2, 3}};
  char names[2][3] = {"x", "yz"};
  int (*pairs)[2][2] = &c, *rows[2] = {&c[0][0], &c[1][1]};
  multiply(c, flat, b);
  printf("%d %d %d %d\n", c[0][0], (*pairs)[0][1], pairs[0][1][0], rows[1][0]);
  printf("%ld %d %d %d %d\n", weigh(cube), again[0][0], again[0][1], *corner, again[1][1]);
  printf("%d %d\n", (int)(sizeof big / sizeof big[0]), (int)(sizeof big[0] / sizeof big[0][0]));
  for (int n = 0; n < 35; n++) printf("%d", big[n / 7][n % 7]);
  for (int n = 0; n < 12; n++) putchar(words[n / 4][n % 4] ? words[n / 4][n % 4] : '.');
  for (int n = 0; n < 6; n++) putchar(names[n / 3][n % 3] ? names[n / 3][n % 3] : '.');
  cells[1][0] = cells[0][0];
  cells[1][0].near[1][2]++;
  for (int n = 0; n < 24; n++) {
    struct cell *p = &cells[n / 12][n / 6 % 2];
    printf(n % 6 ? "%d" : " %d", p->near[n / 3 % 2][n % 3] + cells[n / 12][n / 6 % 2].near[n / 3 % 2][n % 3]);
  }
  big[next()][1] = 5;
  big[i][i ? 2 : 3] = 6;
  printf("\n%d %d\n", big[0][1], big[1][2]);
  return 0;
}
