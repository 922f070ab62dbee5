-- Edits the manual's example in Neovim, which has been started with the manual's set-up. An error is exit code 1.
local PATIENCE_MS = 30000

local function await(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), 'Waited in vain for ' .. what)
end

local function expect(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual) .. ' is not ' .. vim.inspect(expected))
end

local function ask(method, more)
  local client = vim.lsp.get_clients({ name = 'deeplate' })[1]
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, client.offset_encoding), more or {})
  return client:request_sync(method, params, PATIENCE_MS, vim.fn.bufnr()).result
end

local function put_cursor_on(line, text)
  vim.api.nvim_win_set_cursor(0, { line, vim.fn.getline(line):find(text, 1, true) - 1 })
end

vim.cmd.edit('templates/ingress.yaml')
await('a diagnostic', function() return #vim.diagnostic.get(0) == 1 end)
expect(vim.diagnostic.get(0)[1].code, 'MISSPELT')

put_cursor_on(1, 'enabeld')
vim.lsp.buf.code_action({ apply = true })
await('the fix', function() return #vim.diagnostic.get(0) == 0 end)
expect(vim.fn.getline(1), "'?<< ingress.enabled >>':")

-- Unsaved and unfinished, with CRLF, and a character outside the BMP before the cursor.
vim.bo.fileformat = 'dos'
vim.fn.append(2, '  more: "😀 << ingress.ho')
put_cursor_on(3, 'ho')
expect(vim.tbl_map(function(item) return item.label end, ask('textDocument/completion')), { 'enabled', 'host' })

vim.fn.setline(3, '  more: 😀 << ingress.enabeld ?? ingress.host >>')
await('the next diagnostic', function() return (vim.diagnostic.get(0)[1] or {}).code == 'MISSPELT' end)
expect(vim.diagnostic.get(0)[1].col, vim.fn.getline(3):find('enabeld') - 1)

put_cursor_on(3, 'host')
expect(ask('textDocument/hover').contents.value, 'host: text\nFrom values.yaml:1\nFrom --set ingress.host')
local preview = { command = 'deeplate.preview', arguments = { vim.uri_from_bufnr(0) } }
expect(ask('workspace/executeCommand', preview), 'host: localhost\nmore: 😀 localhost\n')

vim.lsp.buf.definition()
await('the data file', function() return vim.fn.expand('%:t') == 'values.yaml' end)
expect(vim.fn.expand('<cword>'), 'host')
await('its server', function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
expect(#ask('textDocument/references', { context = { includeDeclaration = false } }), 2)
