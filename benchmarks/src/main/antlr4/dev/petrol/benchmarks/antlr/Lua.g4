// Lua 5.4 for the benchmark. Actions build the values, so ANTLR is spared its parse tree.
grammar Lua;

@parser::header {
import static dev.petrol.benchmarks.languages.AstNode.NONE;
import static dev.petrol.benchmarks.languages.AstNode.leaf;
import static dev.petrol.benchmarks.languages.AstNode.node;

import dev.petrol.benchmarks.languages.LuaSyntax;
import dev.petrol.benchmarks.languages.AstNode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
}

chunk returns [AstNode t] : block EOF { $t = $block.t; } ;

block returns [AstNode t] locals [List<AstNode> all = new ArrayList<>(), AstNode last = NONE]
  : (statement { $all.add($statement.t); })*
    ('return' maybeValues ';'? { $last = node("return", $maybeValues.t); })?
    { $t = node("block", node("statements", $all), $last); }
  ;

statement returns [AstNode t] locals [List<AstNode> all = new ArrayList<>(), AstNode extra = NONE]
  : first=suffixed { $t = $first.t; }
    ( (',' other=suffixed { $all.add($other.t); })* '=' values
      { $t = LuaSyntax.assignment($all, $values.t).apply($t); }
    )?
    { if (!LuaSyntax.isStatement($t)) throw new ParseCancellationException("not a statement"); }
  | 'local' variable[$all] (',' variable[$all])* ('=' values { $extra = $values.t; })?
    { $t = node("local", node("variables", $all), $extra); }
  | 'local' 'function' name body { $t = node("local function", $name.t, $body.t); }
  | 'if' branch[$all] ('elseif' branch[$all])* ('else' block { $extra = $block.t; })? 'end'
    { $t = node("if", node("branches", $all), $extra); }
  | 'function' n=name { $all.add($n.t); } ('.' n=name { $all.add($n.t); })*
    (':' n=name { $extra = $n.t; })? body
    { $t = node("define", node("path", $all), $extra, $body.t); }
  | 'for' name '=' from=expression ',' to=expression (',' step=expression { $extra = $step.t; })? loop
    { $t = node("for", $name.t, $from.t, $to.t, $extra, $loop.t); }
  | 'for' n=name { $all.add($n.t); } (',' n=name { $all.add($n.t); })* 'in' values loop
    { $t = node("for in", node("names", $all), $values.t, $loop.t); }
  | 'while' expression loop { $t = node("while", $expression.t, $loop.t); }
  | 'repeat' block 'until' expression { $t = node("repeat", $block.t, $expression.t); }
  | loop { $t = $loop.t; }
  | 'goto' name { $t = node("goto", $name.t); }
  | '::' name '::' { $t = node("label", $name.t); }
  | word=('break' | ';') { $t = node($word.text); }
  ;

loop returns [AstNode t] : 'do' block 'end' { $t = $block.t; } ;

branch[List<AstNode> all] : expression 'then' block { $all.add(node("branch", $expression.t, $block.t)); } ;

variable[List<AstNode> all] locals [AstNode attribute = NONE]
  : n=name ('<' a=name '>' { $attribute = $a.t; })? { $all.add(node("variable", $n.t, $attribute)); }
  ;

values returns [AstNode t] locals [List<AstNode> all = new ArrayList<>()]
  : e=expression { $all.add($e.t); } (',' e=expression { $all.add($e.t); })*
    { $t = node("values", $all); }
  ;

maybeValues returns [AstNode t = NONE] : (values { $t = $values.t; })? ;

expression returns [AstNode t]
  : operand { $t = $operand.t; }
  | <assoc=right> a=expression op='^' b=expression { $t = node($op.text, $a.t, $b.t); }
  | op=('not' | '#' | '-' | '~') b=expression { $t = node($op.text, $b.t); }
  | a=expression op=('*' | '/' | '//' | '%') b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op=('+' | '-') b=expression { $t = node($op.text, $a.t, $b.t); }
  | <assoc=right> a=expression op='..' b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op=('<<' | '>>') b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op='&' b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op='~' b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op='|' b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op=('<' | '>' | '<=' | '>=' | '~=' | '==') b=expression
    { $t = node($op.text, $a.t, $b.t); }
  | a=expression op='and' b=expression { $t = node($op.text, $a.t, $b.t); }
  | a=expression op='or' b=expression { $t = node($op.text, $a.t, $b.t); }
  ;

operand returns [AstNode t]
  : suffixed { $t = $suffixed.t; }
  | NUMERAL { $t = leaf("number", $NUMERAL.text); }
  | STRING { $t = leaf("string", $STRING.text); }
  | table { $t = $table.t; }
  | 'function' body { $t = $body.t; }
  | word=('nil' | 'true' | 'false' | '...') { $t = node($word.text); }
  ;

suffixed returns [AstNode t]
  : (n=name { $t = $n.t; } | '(' e=expression ')' { $t = node("paren", $e.t); })
    ( '.' n=name { $t = node("field", $t, $n.t); }
    | a=arguments { $t = node("call", $t, $a.t); }
    | '[' e=expression ']' { $t = node("index", $t, $e.t); }
    | ':' n=name a=arguments { $t = node("invoke", $t, $n.t, $a.t); }
    )*
  ;

arguments returns [AstNode t]
  : '(' maybeValues ')' { $t = $maybeValues.t; }
  | table { $t = $table.t; }
  | STRING { $t = leaf("string", $STRING.text); }
  ;

table returns [AstNode t] locals [List<AstNode> all = new ArrayList<>()]
  : '{' (field[$all] ((',' | ';') field[$all])* (',' | ';')?)? '}' { $t = node("table", $all); }
  ;

field[List<AstNode> all]
  : '[' key=expression ']' '=' e=expression { $all.add(node("keyed", $key.t, $e.t)); }
  | name '=' e=expression { $all.add(node("named", $name.t, $e.t)); }
  | e=expression { $all.add($e.t); }
  ;

body returns [AstNode t] : '(' parameters ')' block 'end' { $t = node("function", $parameters.t, $block.t); } ;

parameters returns [AstNode t = NONE] locals [List<AstNode> all = new ArrayList<>(), AstNode rest = NONE]
  : n=name { $all.add($n.t); } (',' n=name { $all.add($n.t); })* (',' '...' { $rest = node("..."); })?
    { $t = node("parameters", node("names", $all), $rest); }
  | '...' { $t = node("..."); }
  |
  ;

name returns [AstNode t] : NAME { $t = leaf("name", $NAME.text); } ;

NAME : [a-zA-Z_] [a-zA-Z_0-9]* ;
NUMERAL
  : '0' [xX] (HEX+ ('.' HEX*)? | '.' HEX+) ([pP] [+-]? [0-9]+)?
  | ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)?
  ;
STRING : '"' (~["\\\r\n] | ESCAPE)* '"' | '\'' (~['\\\r\n] | ESCAPE)* '\'' | '[' LONG ']' ;
LONG_COMMENT : '--[' LONG ']' -> skip ;
// The rest of a line, unless it starts with a long bracket.
COMMENT : '--' (~[[\r\n] ~[\r\n]* | '[' '='* (~[=[\r\n] ~[\r\n]*)?)? -> skip ;
BLANK : SPACE+ -> skip ;
// No rule takes it, so the parser stops where the lexer would have skipped.
STRAY : . ;
fragment LONG : '=' LONG '=' | '[' .*? ']' ;
fragment ESCAPE : '\\' ('z' SPACE* | '\r' '\n'? | '\n' '\r'? | ~[z\r\n]) ;
fragment SPACE : [ \t\r\n\f\u000B] ;
fragment HEX : [0-9a-fA-F] ;
