// The indentation tells where a brace belongs, though the parser notices far later.
int count(int n) {
  int sum = 0;
  while (n > 0) {
    sum += n;
    n--; // ERROR "^missing '}' after this statement$"
  sum = sum * 2 + sum * 3 + sum * 4 + sum * 5 + sum * 6 + sum * 7;
  return sum;
}

int main(void) {
  int total = count(3) + count(4) + count(5) + count(6);
  return total + nowhere; // ERROR "'nowhere' is not declared"
}
