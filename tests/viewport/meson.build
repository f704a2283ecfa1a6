tests = ['brush', 'handles', 'navigation', 'sheet']
