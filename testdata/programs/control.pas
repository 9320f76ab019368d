{ Every statement, and the corners of for and case. }
program control;
label 10, done;
type day = (mon, tue, wed, thu, fri, sat, sun);
var i, n : integer; c : char; d : day; small : byte;

function noisy(k : integer) : integer;
begin write('<', k, '>'); noisy := k end;

begin
  n := 3;
  for i := 1 to n do begin n := n + 1; write(i) end;
  for i := 2 to 1 do write('never');
  for i := maxint - 1 to maxint do write(' ', i);
  for small := 254 to 255 do write(' ', small);
  writeln;
  for i := -1 to 12 do
  begin
    case i of
      0 : write('zero');
      1, 3, 5 : write('odd');
      2, 6..8 : if i = 7 then continue else write('even');
      -5..-1 : ;
      11 : break;
    else
      write('other'); write('!')
    end;
    write(' ')
  end;
  writeln;
  for c := 'w' to '{' do
    case c of 'a'..'x' : write(upcase(c)); 'y' : write(#63) otherwise write(c) end;
  for d := sun downto mon do
    case d of sat, sun : write(' rest'); mon..thu : write(' ', d) end;
  writeln;
  case noisy(2) of 1 : write('one'); 2 : case noisy(3) of 3 : write('three') end; end;
  if (noisy(0) > 0) and (noisy(1) > 0) or not (noisy(4) < 0) then writeln('short');
  i := 0;
  repeat inc(i, 2); if i = 4 then continue; write(i) until i > 7;
  while true do begin dec(i); if odd(i) and (i < 5) then break end;
10: write(' ', i);
  i := i - 1;
  if i = 0 then goto done;
  goto 10;
done:
  writeln;
  halt;
  writeln('never')
end.
