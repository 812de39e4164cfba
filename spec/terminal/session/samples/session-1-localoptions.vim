lua pcall(function() require("tiny-term.terminal.session").expect("[{\"version\":1,\"settings\":{\"one_window\":false,\"info\":{\"id\":1,\"env\":{\"A\":\"café\"},\"cmd\":\"echo in $PWD with $A | od -An -c; cat\"},\"notify_after\":10,\"insert\":{\"focus\":true,\"show\":true,\"start\":true,\"enter\":true},\"auto_close\":true,\"bang_target\":true,\"identity\":{\"cmd\":\"echo in $PWD with $A | od -An -c; cat\",\"cwd\":\"/\",\"env\":{\"A\":\"café\"},\"count\":1},\"like_snacks\":false,\"env\":{\"A\":\"café\"},\"cwd\":\"/\"},\"win\":{\"keys\":[],\"relative\":\"editor\",\"width\":0.8,\"height\":15,\"position\":\"bottom\",\"wo\":{\"fillchars\":\"eob: \",\"statuscolumn\":\"\",\"cursorline\":false,\"foldcolumn\":\"0\",\"scrolloff\":0,\"sidescrolloff\":0,\"relativenumber\":false,\"list\":false,\"wrap\":false,\"spell\":false,\"signcolumn\":\"no\",\"number\":false,\"foldenable\":false,\"colorcolumn\":\"\",\"cursorcolumn\":false},\"stack\":true,\"bo\":{\"filetype\":\"tiny_term\"}},\"pid\":9609,\"name\":\"sample\"},{\"version\":1,\"settings\":{\"one_window\":true,\"bang_target\":false,\"notify_after\":10,\"insert\":{\"focus\":true,\"show\":true,\"start\":true,\"enter\":true},\"identity\":{\"cwd\":\"/\",\"cmd\":\"cat\",\"variant\":\"ergoterm server\"},\"persist\":false,\"saved\":{\"tags\":[\"dev\"],\"id\":1,\"meta\":[]},\"cwd\":\"/\",\"clear_env\":false,\"auto_close\":\"success\"},\"win\":{\"keys\":[],\"relative\":\"editor\",\"width\":\"50%\",\"height\":\"50%\",\"position\":\"right\",\"wo\":{\"fillchars\":\"eob: \",\"statuscolumn\":\"\",\"cursorline\":false,\"foldcolumn\":\"0\",\"scrolloff\":0,\"sidescrolloff\":0,\"relativenumber\":false,\"list\":false,\"wrap\":false,\"spell\":false,\"signcolumn\":\"no\",\"number\":false,\"foldenable\":false,\"colorcolumn\":\"\",\"cursorcolumn\":false},\"bo\":{\"filetype\":\"ergoterm\",\"scrollback\":10000},\"persist_size\":true,\"stack\":true},\"pid\":9613,\"name\":\"server\"}]") end)
let SessionLoad = 1
let s:so_save = &g:so | let s:siso_save = &g:siso | setg so=0 siso=0 | setl so=-1 siso=-1
let v:this_session=expand("<sfile>:p")
silent only
silent tabonly
cd /
if expand('%') == '' && !&modified && line('$') <= 1 && getline(1) == ''
  let s:wipebuf = bufnr('%')
endif
let s:shortmess_save = &shortmess
if &shortmess =~ 'A'
  set shortmess=aoOA
else
  set shortmess=aoO
endif
argglobal
%argdel
let s:save_splitbelow = &splitbelow
let s:save_splitright = &splitright
set splitbelow splitright
wincmd _ | wincmd |
vsplit
1wincmd h
wincmd _ | wincmd |
split
1wincmd k
wincmd w
wincmd w
let &splitbelow = s:save_splitbelow
let &splitright = s:save_splitright
wincmd t
let s:save_winminheight = &winminheight
let s:save_winminwidth = &winminwidth
set winminheight=0
set winheight=1
set winminwidth=0
set winwidth=1
exe '1resize ' . ((&lines * 5 + 12) / 24)
exe 'vert 1resize ' . ((&columns * 39 + 40) / 80)
exe '2resize ' . ((&lines * 15 + 12) / 24)
exe 'vert 2resize ' . ((&columns * 39 + 40) / 80)
exe 'vert 3resize ' . ((&columns * 40 + 40) / 80)
argglobal
enew
setlocal keymap=
setlocal noarabic
setlocal autoindent
setlocal nobinary
setlocal nobreakindent
setlocal breakindentopt=
setlocal bufhidden=
setlocal buflisted
setlocal buftype=
setlocal nocindent
setlocal cinkeys=0{,0},0),0],:,0#,!^F,o,O,e
setlocal cinoptions=
setlocal cinscopedecls=public,protected,private
setlocal cinwords=if,else,while,do,for,switch
setlocal colorcolumn=
setlocal comments=s1:/*,mb:*,ex:*/,://,b:#,:%,:XCOMM,n:>,fb:-,fb:â€¢
setlocal commentstring=
setlocal complete=.,w,b,u,t
setlocal completefunc=
setlocal completeslash=
setlocal concealcursor=
setlocal conceallevel=0
setlocal nocopyindent
setlocal nocursorbind
setlocal nocursorcolumn
setlocal nocursorline
setlocal cursorlineopt=both
setlocal nodiff
setlocal eventignorewin=
setlocal noexpandtab
if &filetype != ''
setlocal filetype=
endif
setlocal fixendofline
setlocal foldcolumn=0
setlocal foldenable
setlocal foldexpr=0
setlocal foldignore=#
setlocal foldlevel=0
setlocal foldmarker={{{,}}}
setlocal foldmethod=manual
setlocal foldminlines=1
setlocal foldnestmax=20
setlocal foldtext=foldtext()
setlocal formatexpr=
setlocal formatlistpat=^\\s*\\d\\+[\\]:.)}\\t\ ]\\s*
setlocal formatoptions=tcqj
setlocal iminsert=0
setlocal imsearch=-1
setlocal includeexpr=
setlocal indentexpr=
setlocal indentkeys=0{,0},0),0],:,0#,!^F,o,O,e
setlocal noinfercase
setlocal iskeyword=@,48-57,_,192-255
setlocal nolinebreak
setlocal nolisp
setlocal lispoptions=
setlocal nolist
setlocal matchpairs=(:),{:},[:]
setlocal nomodeline
setlocal modifiable
setlocal nrformats=bin,hex
setlocal nonumber
setlocal numberwidth=4
setlocal omnifunc=
setlocal nopreserveindent
setlocal nopreviewwindow
setlocal quoteescape=\\
setlocal noreadonly
setlocal norelativenumber
setlocal norightleft
setlocal rightleftcmd=search
setlocal scrollback=-1
setlocal noscrollbind
setlocal shiftwidth=8
setlocal signcolumn=auto
setlocal nosmartindent
setlocal nosmoothscroll
setlocal softtabstop=0
setlocal nospell
setlocal spellcapcheck=[.?!]\\_[\\])'\"\\t\ ]\\+
setlocal spellfile=
setlocal spelllang=en
setlocal spelloptions=
setlocal statuscolumn=
setlocal suffixesadd=
setlocal swapfile
setlocal synmaxcol=3000
if &syntax != ''
setlocal syntax=
endif
setlocal tabstop=8
setlocal tagfunc=
setlocal textwidth=0
setlocal noundofile
setlocal varsofttabstop=
setlocal vartabstop=
setlocal winblend=0
setlocal nowinfixbuf
setlocal nowinfixheight
setlocal nowinfixwidth
setlocal winhighlight=
setlocal wrap
setlocal wrapmargin=0
wincmd w
argglobal
if bufexists(fnamemodify("term:///.//9609:echo\ in\ \$PWD\ with\ \$A\ \|\ od\ -An\ -c;\ cat", ":p")) | buffer term:///.//9609:echo\ in\ \$PWD\ with\ \$A\ \|\ od\ -An\ -c;\ cat | else | edit term:///.//9609:echo\ in\ \$PWD\ with\ \$A\ \|\ od\ -An\ -c;\ cat | endif
if &buftype ==# 'terminal'
  silent file term:///.//9609:echo\ in\ \$PWD\ with\ \$A\ \|\ od\ -An\ -c;\ cat
endif
setlocal keymap=
setlocal noarabic
setlocal autoindent
setlocal nobinary
setlocal nobreakindent
setlocal breakindentopt=
setlocal bufhidden=hide
setlocal nobuflisted
setlocal buftype=terminal
setlocal nocindent
setlocal cinkeys=0{,0},0),0],:,0#,!^F,o,O,e
setlocal cinoptions=
setlocal cinscopedecls=public,protected,private
setlocal cinwords=if,else,while,do,for,switch
setlocal colorcolumn=
setlocal comments=s1:/*,mb:*,ex:*/,://,b:#,:%,:XCOMM,n:>,fb:-,fb:â€¢
setlocal commentstring=
setlocal complete=.,w,b,u,t
setlocal completefunc=
setlocal completeslash=
setlocal concealcursor=
setlocal conceallevel=0
setlocal nocopyindent
setlocal nocursorbind
setlocal nocursorcolumn
setlocal nocursorline
setlocal cursorlineopt=both
setlocal nodiff
setlocal eventignorewin=
setlocal noexpandtab
if &filetype != 'tiny_term'
setlocal filetype=tiny_term
endif
setlocal fillchars=eob:\ 
setlocal fixendofline
setlocal foldcolumn=0
setlocal nofoldenable
setlocal foldexpr=0
setlocal foldignore=#
setlocal foldlevel=0
setlocal foldmarker={{{,}}}
setlocal foldmethod=manual
setlocal foldminlines=1
setlocal foldnestmax=20
setlocal foldtext=foldtext()
setlocal formatexpr=
setlocal formatlistpat=^\\s*\\d\\+[\\]:.)}\\t\ ]\\s*
setlocal formatoptions=tcqj
setlocal iminsert=0
setlocal imsearch=-1
setlocal includeexpr=
setlocal indentexpr=
setlocal indentkeys=0{,0},0),0],:,0#,!^F,o,O,e
setlocal noinfercase
setlocal iskeyword=@,48-57,_,192-255
setlocal nolinebreak
setlocal nolisp
setlocal lispoptions=
setlocal nolist
setlocal matchpairs=(:),{:},[:]
setlocal nomodeline
setlocal nomodifiable
setlocal nrformats=bin,hex
setlocal nonumber
setlocal numberwidth=4
setlocal omnifunc=
setlocal nopreserveindent
setlocal nopreviewwindow
setlocal quoteescape=\\
setlocal noreadonly
setlocal norelativenumber
setlocal norightleft
setlocal rightleftcmd=search
setlocal scrollback=10000
setlocal noscrollbind
setlocal scrolloff=0
setlocal shiftwidth=8
setlocal sidescrolloff=0
setlocal signcolumn=no
setlocal nosmartindent
setlocal nosmoothscroll
setlocal softtabstop=0
setlocal nospell
setlocal spellcapcheck=[.?!]\\_[\\])'\"\\t\ ]\\+
setlocal spellfile=
setlocal spelllang=en
setlocal spelloptions=
setlocal statuscolumn=
setlocal suffixesadd=
setlocal noswapfile
setlocal synmaxcol=3000
if &syntax != 'tiny_term'
setlocal syntax=tiny_term
endif
setlocal tabstop=8
setlocal tagfunc=
setlocal textwidth=0
setlocal noundofile
setlocal undolevels=-1
setlocal varsofttabstop=
setlocal vartabstop=
setlocal winbar=%!v:lua.require'tiny-term.terminal.tabs'.render()
setlocal winblend=0
setlocal nowinfixbuf
setlocal winfixheight
setlocal nowinfixwidth
setlocal winhighlight=StatusLine:StatusLineTerm,StatusLineNC:StatusLineTermNC
setlocal nowrap
setlocal wrapmargin=0
let s:l = 14 - ((13 * winheight(0) + 7) / 14)
if s:l < 1 | let s:l = 1 | endif
keepjumps exe s:l
normal! zt
keepjumps 14
normal! 0
wincmd w
argglobal
if bufexists(fnamemodify("term:///.//9613:cat", ":p")) | buffer term:///.//9613:cat | else | edit term:///.//9613:cat | endif
if &buftype ==# 'terminal'
  silent file term:///.//9613:cat
endif
setlocal keymap=
setlocal noarabic
setlocal autoindent
setlocal nobinary
setlocal nobreakindent
setlocal breakindentopt=
setlocal bufhidden=hide
setlocal nobuflisted
setlocal buftype=terminal
setlocal nocindent
setlocal cinkeys=0{,0},0),0],:,0#,!^F,o,O,e
setlocal cinoptions=
setlocal cinscopedecls=public,protected,private
setlocal cinwords=if,else,while,do,for,switch
setlocal colorcolumn=
setlocal comments=s1:/*,mb:*,ex:*/,://,b:#,:%,:XCOMM,n:>,fb:-,fb:â€¢
setlocal commentstring=
setlocal complete=.,w,b,u,t
setlocal completefunc=
setlocal completeslash=
setlocal concealcursor=
setlocal conceallevel=0
setlocal nocopyindent
setlocal nocursorbind
setlocal nocursorcolumn
setlocal nocursorline
setlocal cursorlineopt=both
setlocal nodiff
setlocal eventignorewin=
setlocal noexpandtab
if &filetype != 'ergoterm'
setlocal filetype=ergoterm
endif
setlocal fillchars=eob:\ 
setlocal fixendofline
setlocal foldcolumn=0
setlocal nofoldenable
setlocal foldexpr=0
setlocal foldignore=#
setlocal foldlevel=0
setlocal foldmarker={{{,}}}
setlocal foldmethod=manual
setlocal foldminlines=1
setlocal foldnestmax=20
setlocal foldtext=foldtext()
setlocal formatexpr=
setlocal formatlistpat=^\\s*\\d\\+[\\]:.)}\\t\ ]\\s*
setlocal formatoptions=tcqj
setlocal iminsert=0
setlocal imsearch=-1
setlocal includeexpr=
setlocal indentexpr=
setlocal indentkeys=0{,0},0),0],:,0#,!^F,o,O,e
setlocal noinfercase
setlocal iskeyword=@,48-57,_,192-255
setlocal nolinebreak
setlocal nolisp
setlocal lispoptions=
setlocal nolist
setlocal matchpairs=(:),{:},[:]
setlocal nomodeline
setlocal nomodifiable
setlocal nrformats=bin,hex
setlocal nonumber
setlocal numberwidth=4
setlocal omnifunc=
setlocal nopreserveindent
setlocal nopreviewwindow
setlocal quoteescape=\\
setlocal noreadonly
setlocal norelativenumber
setlocal norightleft
setlocal rightleftcmd=search
setlocal scrollback=10000
setlocal noscrollbind
setlocal scrolloff=0
setlocal shiftwidth=8
setlocal sidescrolloff=0
setlocal signcolumn=no
setlocal nosmartindent
setlocal nosmoothscroll
setlocal softtabstop=0
setlocal nospell
setlocal spellcapcheck=[.?!]\\_[\\])'\"\\t\ ]\\+
setlocal spellfile=
setlocal spelllang=en
setlocal spelloptions=
setlocal statuscolumn=
setlocal suffixesadd=
setlocal noswapfile
setlocal synmaxcol=3000
if &syntax != 'ergoterm'
setlocal syntax=ergoterm
endif
setlocal tabstop=8
setlocal tagfunc=
setlocal textwidth=0
setlocal noundofile
setlocal undolevels=-1
setlocal varsofttabstop=
setlocal vartabstop=
setlocal winbar=%!v:lua.require'tiny-term.terminal.tabs'.render()
setlocal winblend=0
setlocal nowinfixbuf
setlocal nowinfixheight
setlocal winfixwidth
setlocal winhighlight=StatusLine:StatusLineTerm,StatusLineNC:StatusLineTermNC
setlocal nowrap
setlocal wrapmargin=0
let s:l = 20 - ((19 * winheight(0) + 10) / 20)
if s:l < 1 | let s:l = 1 | endif
keepjumps exe s:l
normal! zt
keepjumps 20
normal! 0
wincmd w
exe '1resize ' . ((&lines * 5 + 12) / 24)
exe 'vert 1resize ' . ((&columns * 39 + 40) / 80)
exe '2resize ' . ((&lines * 15 + 12) / 24)
exe 'vert 2resize ' . ((&columns * 39 + 40) / 80)
exe 'vert 3resize ' . ((&columns * 40 + 40) / 80)
tabnext 1
if exists('s:wipebuf') && len(win_findbuf(s:wipebuf)) == 0 && getbufvar(s:wipebuf, '&buftype') isnot# 'terminal'
  silent exe 'bwipe ' . s:wipebuf
endif
unlet! s:wipebuf
set winheight=1 winwidth=20
let &shortmess = s:shortmess_save
let &winminheight = s:save_winminheight
let &winminwidth = s:save_winminwidth
let s:sx = expand("<sfile>:p:r")."x.vim"
if filereadable(s:sx)
  exe "source " . fnameescape(s:sx)
endif
let &g:so = s:so_save | let &g:siso = s:siso_save
set hlsearch
doautoall SessionLoadPost
unlet SessionLoad
lua pcall(function() require("tiny-term.terminal.session").restore() end)
" vim: set ft=vim :
