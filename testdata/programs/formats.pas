{ What write makes of each type, with and without a width. }
program formats;
var x, zero : real; i : integer; big : int64; u : cardinal; bits : byte; name : packed array [1..6] of char;
    line : array [0..9] of char;

procedure show(x : real);
begin
  writeln(x, '|', x : 1, '|', x : 12, '|', x : 26, '|', x : 0 : 0, '|', x : 0 : 1, '|', x : 9 : 2, '|', x : 0 : 18)
end;

begin
  zero := 0;
  show(zero); show(1); show(-2.5); show(0.125); show(2.675); show(0.045); show(99.995);
  show(-0.001); show(1e20); show(1.234e-10); show(1e300);
  i := 1; show(i / 3);
  writeln(42, 42 : 5, -42 : 1, '|', true, false : 7, i > 0 : 5, '|', 'c' : 3, 'text' : 6, 'text' : 2, '', '''');
  big := maxint; big := big * 1000; u := 4000000000;
  writeln(big, ' ', u, ' ', $FF, ' ', 010);
  u := 3; bits := 5; x := 1e12;
  writeln(u - 5, ' ', u > -1, ' ', -u, ' ', not bits, ' ', trunc(x), ' ', round(x));
  name := 'Niklau'; writeln(name, name : 8, name < 'Nikon!', name = 'Niklau');
  line := 'Al'; writeln(line, '|', line : 3);
  x := 2;
  writeln(sqrt(x) : 0 : 10, sin(x) : 13 : 10, cos(x) : 14 : 10, exp(x) : 13 : 10, ln(x) : 13 : 10, arctan(x) : 13 : 10, pi : 13 : 10);
  writeln(round(x + 0.5), round(x + 1.5), round(-x - 0.5), trunc(-x - 0.7), abs(-x) : 4 : 1, sqr(x) : 4 : 1, abs(-i), sqr(i + 2));
  i := -7;
  writeln(i div 2, i mod 3, -i mod 3, ' ', (i and 12) or 1, ' ', i xor 5, ' ', not i, ' ', 1 shl 4 or 1, ' ', i shr 28);
  writeln(ord(chr(200)), ' ', chr(200) > 'a', ' ', (i < 0) xor odd(i), ' ', false < true)
end.
