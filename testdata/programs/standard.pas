program standard;
{ The standard names are not reserved, and neither are the words of the book's statements. }
type
  link = ^pos;
  pos = record call, switch, default : integer; next : link end;
  str = string[5];
  concat = (none, some);
  include = 0..9;
var
  default, call, switch, copy, val, i : integer;
  p : link;
  x : real;

procedure string_concat(n : integer);
begin writeln('mine ', n) end;

procedure insert(var n : integer; delete : str);
begin n := length(delete + delete) end;

procedure choose(n : integer);
const default = 3;
begin
  case n of
    1 : ;
    default : writeln('three')
  end
end;

begin
  default := 1; call := 2; switch := call + default; copy := switch; val := copy;
  new(p); p^.next := nil;
  with p^ do begin call := 4; switch := call; default := val end;
  insert(call, 'abcdefg'); string_concat(call); choose(val);
  writeln(p^.switch, p^.default, assigned(p), assigned(p^.next), ' ', concat(1), include(val));

  x := -2.75;
  writeln(int(x) : 0 : 2, ' ', frac(x) : 0 : 2, ' ', lowercase('Q'));
  for i := 1 to 5 do write(random(100), ' ');
  x := random; writeln(x : 0 : 6);
  for i := -3 to 3 do begin val := 10 * i; write(random(val), ' ') end;
  for i := 1 to 2000 do val := random(1000);
  writeln(val)
end.
