/* Nested, brace-elided, designated and string initialisers, static and automatic. */
#include <stdio.h>
#include <string.h>

struct point { int x, y; };
struct shape { char name[6]; struct point corners[3]; union { int n; unsigned char bytes[4]; }; const char *note; };
enum colour { RED, GREEN = 5, BLUE, LAST = BLUE * 2 };

static int table[] = {[4] = 9, 8, [1] = 2 * 3};
static struct shape fixed = {"tri", 1, 2, 3, 4, 5, 6, 258, "sta" "tic"};
static int *inside = &table[2] + 3;
static int *corner = &fixed.corners[1].y;
static struct point *origin = &(struct point){.y = -1};
static char words[][4] = {"one", "four", {'x'}};

static void show(const struct shape *s) {
  printf("%s", s->name);
  for (int i = 0; i < 3; i++) printf(" (%d,%d)", s->corners[i].x, s->corners[i].y);
  printf(" %d %d %s\n", s->n, s->bytes[1], s->note ? s->note : "-");
}

static int counter(void) { static int calls = 10; return calls++; }

int main(void) {
  show(&fixed);
  printf("%d %d %d %d %d\n", (int)(sizeof table / sizeof *table), table[1], *inside, *corner, origin->y);
  printf("%s %.4s %s %d\n", words[0], words[1], words[2], LAST);
  for (int round = 0; round < 2; round++) { /* what is left out is zero in every round */
    struct point p = {round + 7};
    struct shape s = {.corners[2].y = 1, .name = "ab", .corners = {[1] = p}, .bytes[1] = 3};
    int many[40] = {1, [20] = counter()};
    struct point line[30] = {[3].y = 4};
    char text[] = "a\tb\x41\101\0z";
    int sum = 0;
    for (int i = 0; i < 40; i++) sum += many[i] + line[i % 30].x + line[i % 30].y;
    show(&s);
    printf("%d %d %d %d\n", sum, p.y, (int)sizeof text, (int)strlen(text));
    memset(many, 1, sizeof many);
    memset(line, 1, sizeof line);
    memset(&s, 1, sizeof s);
    p.y = 5;
  }
  printf("%d\n", ((int[]){4, 5, 6})[counter() - 11]);
  return 0;
}
