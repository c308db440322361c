using System;
using Sys = Cosmos.System;

namespace MyKernel;

public class Kernel : Sys.Kernel
{
    protected override void BeforeRun()
    {
        Console.WriteLine($"Your kernel runs on .NET {Environment.Version} with {Environment.ProcessorCount} processors.");
    }

    protected override void Run()
    {
        Console.Write("Say something: ");
        Console.WriteLine($"You said: {Console.ReadLine()}");
    }
}
