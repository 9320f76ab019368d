/* Reals in two-dimensional arrays: heat spreading over a plate. */
#include <stdio.h>
#define SIDE 200

double plate[SIDE][SIDE], next[SIDE][SIDE];

int main(void) {
  for (int i = 0; i < SIDE; i++) plate[0][i] = 100;
  for (int round = 0; round < 300; round++) {
    for (int i = 1; i < SIDE - 1; i++)
      for (int j = 1; j < SIDE - 1; j++)
        next[i][j] = (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1]) / 4;
    for (int i = 1; i < SIDE - 1; i++)
      for (int j = 1; j < SIDE - 1; j++) plate[i][j] = next[i][j];
  }
  printf("%.6f\n", plate[10][SIDE / 2]);
  return 0;
}
