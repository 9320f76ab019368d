/* Counts the words of the input in a binary tree. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST 30

typedef struct tree { char *word; unsigned count; struct tree *left, *right; } Tree;

static Tree *insert(Tree *t, const char *word) {
  if (t == NULL) {
    t = calloc(1, sizeof *t);
    t->word = strcpy(malloc(strlen(word) + 1), word);
  }
  int order = strcmp(word, t->word);
  if (order == 0) t->count++;
  else if (order < 0) t->left = insert(t->left, word);
  else t->right = insert(t->right, word);
  return t;
}

static void list(Tree *t) {
  if (!t) return;
  list(t->left);
  printf("%-8s%3u\n", t->word, t->count);
  list(t->right);
  free(t->word);
  free(t);
}

int main(void) {
  char word[LONGEST + 1];
  size_t length = 0;
  Tree *root = NULL;
  for (int c; (c = getchar()) != EOF;) {
    if (isalpha(c) && length < LONGEST) word[length++] = (char)tolower(c);
    else if (length > 0) {
      word[length] = '\0';
      root = insert(root, word);
      length = 0;
    }
  }
  list(root);
}
