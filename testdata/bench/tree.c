/* Pointers and the heap: a binary search tree of pseudo-random keys. */
#include <stdio.h>
#include <stdlib.h>

struct node { unsigned key; struct node *child[2]; };

int height(struct node *n) {
  if (!n) return 0;
  int left = height(n->child[0]), right = height(n->child[1]);
  return 1 + (left > right ? left : right);
}

int main(void) {
  struct node *root = NULL;
  unsigned x = 2463534242u;
  for (int i = 0; i < 1000000; i++) {
    x ^= x << 13; x ^= x >> 17; x ^= x << 5;
    struct node **link = &root;
    while (*link && (*link)->key != x % 20000) link = &(*link)->child[(*link)->key < x % 20000];
    if (!*link) (*link = calloc(1, sizeof **link))->key = x % 20000;
  }
  printf("%d\n", height(root));
  return 0;
}
