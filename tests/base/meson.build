tests = ['gather', 'math', 'memory', 'safe-file', 'text', 'workers', 'world']
