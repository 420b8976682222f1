// Assignments and arithmetic. An earlier alternative of expr binds tighter.
grammar Calc;

program : statement* EOF ;

statement
  : name=ID '=' value=expr ';'                        # Assign
  | 'print' expr ';'                                  # Print
  | 'if' expr 'then' statement ('else' statement)?    # If
  ;

expr
  : <assoc=right> left=expr '^' right=expr            # Power
  | left=expr op=('*' | '/') right=expr               # Product
  | left=expr op=('+' | '-') right=expr               # Sum
  | '(' expr ')'                                      # Group
  | NUMBER                                            # Number
  | ID                                                # Name
  ;

ID      : [a-z] [a-z0-9_]* ;
NUMBER  : [0-9]+ ('.' [0-9]+)? ;
COMMENT : '#' ~[\r\n]* -> channel(HIDDEN) ;
SPACE   : [ \t\r\n]+ -> skip ;
