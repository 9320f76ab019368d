{ Pointers to a type that comes later, var parameters that are pointers, and with. }
PROGRAM Tree;
TYPE link = ^node;
     node = RECORD key, count : INTEGER; left, right : link END;
VAR root, p : link;
    seed, i : Integer;

PROCEDURE Insert(VAR t : link; k : integer);
BEGIN
  IF t = NIL THEN
  BEGIN
    new(t);
    WITH t^ DO BEGIN key := k; count := 1; left := nil; right := nil END
  END
  ELSE IF k < t^.key THEN insert(t^.left, k)
  ELSE IF k > t^.key THEN insert(t^.right, k)
  ELSE inc(t^.count)
END;

function height(t : link) : integer;
var l, r : integer;
begin
  if t = nil then exit(0);
  l := height(t^.left); r := height(t^.right);
  if l > r then height := l + 1 else Result := r + 1
end;

function least(t : link) : link;
begin
  while (t <> nil) and (t^.left <> nil) do t := t^.left;
  least := t
end;

procedure drain(var t : link);
begin
  if t <> nil then
  begin
    drain(t^.left); write(t^.key, 'x', t^.count, ' '); drain(t^.right);
    dispose(t); t := nil
  end
end;

procedure shadow;
type link = ^node;
     node = record letter : char; next : link end;
var q : link;
begin
  new(q); new(q^.next); q^.next^.letter := 'z'; writeln(q^.next^.letter)
end;

begin
  root := nil; seed := 7;
  for i := 1 to 30 do begin seed := (seed * 109 + 89) mod 1021; insert(root, seed mod 23) end;
  writeln(height(root), ' ', least(root)^.key);
  p := root;
  with p^ do begin p := left; writeln(key, ' ', p^.key) end;
  drain(root); writeln(root = nil);
  shadow
end.
