// JSON for the benchmark. Actions build the values, so ANTLR is spared its parse tree.
grammar Json;

@parser::header {
import dev.petrol.examples.JsonScalars;
import java.util.LinkedHashMap;
import java.util.Map;
}

@parser::members {
private static String unquote(String text) {
  return JsonScalars.unescapeString(text.substring(1, text.length() - 1));
}
}

document returns [Object result] : value EOF { $result = $value.result; } ;

value returns [Object result]
  : object { $result = $object.members; }
  | array { $result = $array.items; }
  | STRING { $result = unquote($STRING.text); }
  | NUMBER { $result = JsonScalars.parseNumber($NUMBER.text); }
  | 'true' { $result = true; }
  | 'false' { $result = false; }
  | 'null'
  ;

object returns [Map<String, Object> members = new LinkedHashMap<>()]
  : '{' (member[$members] (',' member[$members])*)? '}'
  ;

member[Map<String, Object> members]
  : STRING ':' value { $members.put(unquote($STRING.text), $value.result); }
  ;

array returns [List<Object> items = new ArrayList<>()]
  : '[' (value { $items.add($value.result); } (',' value { $items.add($value.result); })*)? ']'
  ;

STRING : '"' (~["\\\u0000-\u001F] | '\\' (["\\/bfnrt] | 'u' HEX HEX HEX HEX))* '"' ;
NUMBER : '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? ([eE] [+-]? [0-9]+)? ;
BLANK : [ \t\r\n]+ -> skip ;
fragment HEX : [0-9a-fA-F] ;
