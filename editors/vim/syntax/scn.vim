" Highlights the scenarios of venuesim. tools/editor_files.py writes this file.
if exists("b:current_syntax")
  finish
endif
syntax case ignore
syntax iskeyword @,48-57,_,-,.
syntax match scnOperator /[@=]/
highlight default link scnOperator Operator
syntax match scnNumber /\<[-+]\=\d[0-9,.:-]*\%(%\|[num]\=s\>\|[mh]\>\|\>\)/
highlight default link scnNumber Number
syntax match scnConstant /\<\%(broker-dealer\|bx\|cancel\|cancel-both\|cancel-newest\|cancel-oldest\|cancel-smallest\|cboe\|cboe-before\|close\|customer\|day\|decrement\|default\|ext\|false\|firm\|fix\|fixed-midpoint\|flite\|fok\|follow\|gtc\|gtd\|gtt\|inside-limit\|ioc\|last-sale\|limit\|market\|market-maker\|market-maker-peg\|midpoint\|midpoint-post-only\|nasdaq\|no\|non-displayed\|none\|nyse\|off\|on\|open\|ouch\|plain\|post-only\|price-to-display\|primary\|professional\|psx\|psx-before\|rash\|routable-ioc\|scan\|sell\|short\|short-exempt\|show\|slide\|stay\|stgy\|true\|yes\)\>/
highlight default link scnConstant Constant
syntax match scnType /\<\%(all-or-none\|imbalance-only\|iso\|min-each\|modify\|private-mpid\|stp-whole-firm\|trade-now\)\>\|\<\a\k*\ze\s*=/
highlight default link scnType Type
syntax match scnString /"[^"]*"/
highlight default link scnString String
syntax match scnStatement /^\s*\<\%(adjust\|bands\|book\|bulk\|bust\|buy\|cancel\|chain\|correct\|date\|decline\|delay\|disconnect\|fill\|firm\|flow\|gap\|halt\|include\|kill\|market\|port\|purge\|quote\|recorded\|reject-next\|reopen\|repeat\|replace\|reset\|resume\|risk\|sale\|scenario\|sell\|short\|short-exempt\|speed\|ssr\|symbol\|time\|trade-now\|unlock\|venue\|wait\)\>/
highlight default link scnStatement Statement
syntax match scnFunction /^\s*>\s*\%(\<\%(accepted\|alert\|ask\|away-fill\|bands\|bid\|cancel-pending\|cancelled\|cross\|held\|imbalance\|new-day\|posted\|priced\|refilled\|rejected\|replaced\|repriced\|returned\|risk\|routed\|status\|trade\|triggered\)\>\)\=/
highlight default link scnFunction Function
syntax match scnTitle /^\s*scenario\>[^#]*/
highlight default link scnTitle Title
syntax match scnComment /#.*/
highlight default link scnComment Comment
let b:current_syntax = "scn"
