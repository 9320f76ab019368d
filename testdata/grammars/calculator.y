/* A desk calculator in Bison's dialect: an ambiguous grammar that precedence settles. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}
%define api.value.type {double}
%token NUMBER "number"
%token POWER "**"
%nonassoc '<'
%left '+' '-'
%left '*' '/'
%precedence UMINUS
%right "**"
%%
lines   : %empty
        | lines { printf("> "); } expr[value] '\n'  { printf("%g }\n", $value); }
        | lines error '\n'                          { yyerrok; }
        ;
expr    : expr '<' expr             { $$ = $1 < $3; }
        | expr '+' expr             { $$ = $1 + $3; }
        | expr '-' expr             { $$ = $1 - $3; }
        | expr '*' expr             { $$ = $1 * $3; }
        | expr '/' expr             { $$ = $1 / $3; }
        | expr "**" expr            { $$ = __builtin_pow($1, $3); }
        | '-' expr %prec UMINUS     { $$ = -$2; }
        | '(' expr ')'              { $$ = $2; }
        | "number"
        ;
%%
