// One slip gives one message, where the fix belongs, and later errors are still found.
struct node { int key; struct node *next; } // ERROR "^missing ';' after '}'$"
int a, b, c;
itn d; // ERROR "did you mean 'int'"
int e f; // ERROR "^missing ',' before 'f'$"
node first; // ERROR "^unknown type name 'node'; did you mean 'struct node'"

int statements(int n, m) { // ERROR "^expected a type before 'm'$"
  a = 1 // ERROR "^missing ';' after '1'$"

  b = (a + 3; // ERROR "^missing '\)' before ';'$"
  c = [a + b] * c; // ERROR "^use parentheses here"
  c = (a + b)); // ERROR "^extra '\)'$"
  c = a b; // ERROR "^expected an operator before 'b'$"
  c = ; // ERROR "^expected an expression before ';'$"
  c := d + e + f; // ERROR "^expected '=', not ':='$"
  whlie (a) { a--; } // ERROR "did you mean 'while'"
  if (a) { a = first.key; }; // ERROR "^extra ';'"
  else a = m;
  if a > 0 { a = 1; } // ERROR "^missing parentheses"
  for (a = 0, a < n, a++) b++; // ERROR "separated by ';'"
  a = nowhere; // ERROR "'nowhere' is not declared"
  retrun 0; // ERROR "did you mean 'return'"
}
