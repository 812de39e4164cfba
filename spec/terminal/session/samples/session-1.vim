lua pcall(function() require("tiny-term.terminal.session").expect("[{\"version\":1,\"win\":{\"stack\":true,\"keys\":[],\"height\":15,\"width\":0.8,\"wo\":{\"colorcolumn\":\"\",\"cursorcolumn\":false,\"cursorline\":false,\"fillchars\":\"eob: \",\"statuscolumn\":\"\",\"wrap\":false,\"foldcolumn\":\"0\",\"spell\":false,\"signcolumn\":\"no\",\"relativenumber\":false,\"list\":false,\"number\":false,\"foldenable\":false,\"scrolloff\":0,\"sidescrolloff\":0},\"relative\":\"editor\",\"bo\":{\"filetype\":\"tiny_term\"},\"position\":\"bottom\"},\"name\":\"sample\",\"settings\":{\"identity\":{\"env\":{\"A\":1},\"count\":1,\"cwd\":\"/\",\"cmd\":\"echo $A in $PWD; cat\"},\"info\":{\"id\":1,\"env\":{\"A\":1},\"cwd\":\"/\",\"cmd\":\"echo $A in $PWD; cat\"},\"auto_close\":true,\"notify_after\":10,\"insert\":{\"start\":true,\"enter\":true,\"focus\":true,\"show\":true},\"like_snacks\":false,\"one_window\":false,\"env\":{\"A\":1},\"cwd\":\"/\",\"bang_target\":true},\"pid\":2279}]") end)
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
split
1wincmd k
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
exe '1resize ' . ((&lines * 6 + 12) / 24)
exe '2resize ' . ((&lines * 15 + 12) / 24)
argglobal
enew
wincmd w
argglobal
if bufexists(fnamemodify("term:///.//2279:echo\ \$A\ in\ \$PWD;\ cat", ":p")) | buffer term:///.//2279:echo\ \$A\ in\ \$PWD;\ cat | else | edit term:///.//2279:echo\ \$A\ in\ \$PWD;\ cat | endif
if &buftype ==# 'terminal'
  silent file term:///.//2279:echo\ \$A\ in\ \$PWD;\ cat
endif
setlocal nofoldenable
let s:l = 14 - ((13 * winheight(0) + 7) / 14)
if s:l < 1 | let s:l = 1 | endif
keepjumps exe s:l
normal! zt
keepjumps 14
normal! 0
wincmd w
exe '1resize ' . ((&lines * 6 + 12) / 24)
exe '2resize ' . ((&lines * 15 + 12) / 24)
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
