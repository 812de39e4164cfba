-- Runs in the child: starts a language server inside the editor, which has an answer for each method.
return function(answers)
  return vim.lsp.start({
    name = "canned",
    cmd = function(dispatchers)
      return {
        request = function(method, _, reply)
          vim.schedule(function()
            reply(nil, answers[method])
          end)
          return true, 1
        end,
        notify = function(method)
          return method ~= "exit" or dispatchers.on_exit(0, 0)
        end,
        is_closing = function()
          return false
        end,
        terminate = function() end,
      }
    end,
  })
end
