using System.Diagnostics;

namespace Differential;

/// <summary>This program as its own child, with all three streams redirected.</summary>
internal static class Child
{
    /// <summary>A kernel cannot start itself, and names the program with the same checks.</summary>
    public static string Program { get; set; } = Environment.ProcessPath!;

    public static ProcessStartInfo Describe(params string[] arguments) =>
        new(Program, ["--child", .. arguments]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

    public static Process Start(params string[] arguments) => Process.Start(Describe(arguments))!;

    public static (int ExitCode, string Output) Finish(ProcessStartInfo description, string input = "")
    {
        using Process child = Process.Start(description)!;
        child.StandardInput.Write(input);
        child.StandardInput.Close();
        _ = child.StandardError.ReadToEndAsync();
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return (child.ExitCode, output);
    }

    /// <summary>Asks about a child that is running, and then ends it.</summary>
    public static object? WhileRunning(Func<Process, object?> check)
    {
        using Process child = Start("wait");
        try
        {
            child.StandardOutput.ReadLine();
            return check(child);
        }
        finally
        {
            child.Kill();
        }
    }

    public static int Run(string[] arguments)
    {
        switch (arguments)
        {
            case ["exit", var code]: return int.Parse(code);
            case ["echo", .. var words]: Console.Write(string.Join('|', words)); break;
            case ["variable", var name]: Console.Write(Environment.GetEnvironmentVariable(name)); break;
            case ["offset"]: Console.Write(TimeZoneInfo.Local.GetUtcOffset(Zones.Summer)); break;
            case ["directory"]: Console.Write(Environment.CurrentDirectory); break;
            case ["self"]: Console.Write($"{File.Exists(Environment.ProcessPath)} {File.Exists(AppContext.BaseDirectory + Path.GetFileName(Environment.ProcessPath))}"); break;
            case ["print", var count]: Console.Write(new string('x', int.Parse(count))); break;
            case ["wait"]: Console.WriteLine("ready"); Thread.Sleep(6 * Patience); break;
            case ["throw"]: throw new InvalidOperationException("from the child");
            case ["exit-handler"]: AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.Write("bye"); Environment.Exit(3); break;
            case ["foreground"]: new Thread(() => { Thread.Sleep(200); Console.Write("late"); }).Start(); break;
            case ["open", var path]: Console.Write(Try(() => File.OpenRead(path).Dispose())); break;
            case ["mutex", var name]: new Mutex(false, name, out bool isNew).Dispose(); Console.Write(isNew); break;
            case ["pipe", var handle]: Console.Write(Try(() => new System.IO.Pipes.AnonymousPipeClientStream(System.IO.Pipes.PipeDirection.Out, handle).WriteByte(7))); break;
            case ["console", var name]: Console.Write(Try(Consoles.InChild[name])); break;
        }

        return 0;
    }
}
