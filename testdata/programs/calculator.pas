{ A recursive-descent calculator: forward declarations, and functions without parameters. }
program calculator;
var ch : char;

function expression : integer; forward;
procedure skip(count : integer); forward;

function factor : integer;
var n : integer;
begin
  if ch = '(' then begin skip(1); factor := expression; skip(1) end
  else if ch = '-' then begin skip(1); factor := -factor() end
  else
  begin
    n := 0;
    while (ch >= '0') and (ch <= '9') do begin n := 10 * n + ord(ch) - ord('0'); skip(1) end;
    factor := n
  end
end;

function expression : integer;
var total : integer;

  function term : integer;
  var product : integer;
  begin
    product := factor;
    while (ch = '*') or (ch = '/') do
      if ch = '*' then begin skip(1); product := product * factor end
      else begin skip(1); product := product div factor end;
    term := product
  end;

  procedure finish; begin expression := total end;

begin
  total := term;
  while (ch = '+') or (ch = '-') do
    case ch of
      '+' : begin skip(1); total := total + term end;
      '-' : begin skip(1); total := total - term end
    end;
  finish
end;

procedure skip(count : integer);
begin
  while count > 0 do begin read(ch); count := count - 1 end
end;

begin
  while not eof do begin skip(1); writeln(expression); readln end
end.
