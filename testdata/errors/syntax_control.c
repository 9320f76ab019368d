// Conditions and loops, as they are written in other languages.
int main(void) {
  int a = 1, i;
  if (a < = 5) a = 2; // ERROR "^'<=' is written without a space$"
  if (a === 5) a = 2; // ERROR "^expected '==', not '==='$"
  if (a > 0) then a = 2; // ERROR "^C has no 'then'$"
  if (a > 0) && (a < 5) a = 2; // ERROR "one pair must hold the whole condition"
  elif (a < 0) { a = 3; } // ERROR "^expected 'else if', not 'elif'$"
  else (a == 0) { a = 4; } // ERROR "^'else' takes no condition"
  do { a++; } until (a > 5); // ERROR "^expected 'while', not 'until'$"
  for (i = 0, i < 5; i++) a++; // ERROR "separated by ';'"
  if (a) // ERROR "^missing '{' after '\)'$"
    a = 2;
  }
  while a < 5 do a++; // ERROR "^in C a condition goes in parentheses"
  a = a > 1 ? 2; // ERROR "^missing the ':' part"
  goto 10; // ERROR "a label is a name"
  if (a) goto done;
done // ERROR "^missing ':' after 'done'$"
  a = 5;
  return nowhere; // ERROR "'nowhere' is not declared"
}
