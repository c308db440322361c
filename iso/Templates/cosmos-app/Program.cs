// A kernel project that refers to this one has it as /bin/MyProgram.
Console.WriteLine($"Hello from ring 3! I am process {Environment.ProcessId}.");
