-- Run by neovim.test.ts, after the set-up from the manual. It prints what the server answered, as JSON.
vim.cmd("edit " .. vim.fn.fnameescape(vim.env.PROOF))
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end, 50)
local first = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]

vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(), 10000))
vim.lsp.buf.definition()
vim.wait(10000, function() return vim.fn.line(".") ~= first.lnum + 1 end, 50)
local jumped = vim.fn.line(".")

vim.cmd("%s/(t10 h2)/(t10 h2 h3)/")
local mended = vim.wait(10000, function() return #vim.diagnostic.get(0) == 0 end, 50)

io.stdout:write(vim.fn.json_encode({ line = first.lnum + 1, code = first.code, hover = answer.result.contents.value, jumped = jumped, mended = mended }))
vim.cmd("qall!")
