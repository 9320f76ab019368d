{ read and readln, eoln and eof. }
program reading(input, output);
var n, i, k, total, lines : integer; x, sum : real; c : char; a : array [1..5] of 0..100;
begin
  readln(n);
  for i := 1 to n do read(a[i]);
  readln;
  total := 0;
  for i := 1 to n do total := total + a[i];
  sum := 0;
  while not eoln do begin read(x); sum := sum + x end;
  readln;
  readln(k, c, c);
  writeln(total, ' ', sum : 0 : 3, ' ', k, c);
  lines := 0;
  while not eof(input) do
  begin
    while not eoln(input) do begin read(input, c); write(output, upcase(c)) end;
    readln(input); writeln(output, '$'); lines := lines + 1
  end;
  writeln(lines)
end.
