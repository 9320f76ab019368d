{ The eight queens, with arrays of booleans whose bounds are those of the diagonals. }
program queens;
const size = 8;
var column : array [1..size] of boolean;
    rising : array [2..2 * size] of boolean;
    falling : array [1 - size..size - 1] of boolean;
    at : array [1..size] of 1..size;
    i, solutions : integer;

procedure place(row : integer);
var c, k : integer;
  procedure mark(taken : boolean);
  begin column[c] := taken; rising[row + c] := taken; falling[row - c] := taken end;
begin
  for c := 1 to size do
    if not (column[c] or rising[row + c] or falling[row - c]) then
    begin
      at[row] := c; mark(true);
      if row < size then place(row + 1)
      else
      begin
        solutions := solutions + 1;
        if solutions mod 30 = 1 then begin for k := 1 to size do write(at[k] : 2); writeln end
      end;
      mark(false)
    end
end;

begin
  for i := 1 to size do column[i] := false;
  solutions := 0; place(1); writeln(solutions, ' solutions')
end.
