Console.WriteLine($"Hello, {(args.Length > 0 ? string.Join(' ', args) : "world")}! This is process {Environment.ProcessId}, in ring 3, on .NET {Environment.Version}.");
