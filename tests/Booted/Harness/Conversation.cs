using System.Diagnostics;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>A program in a user's terminal, which is typed to and read from. It is ended with all that it started.</summary>
internal sealed class Conversation : IDisposable
{
    private readonly Process _process;
    private readonly SerialLog _output, _errors;

    public Conversation(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start);
        _output = new SerialLog(_process.StandardOutput.BaseStream);
        _errors = new SerialLog(_process.StandardError.BaseStream);
    }

    public int Id => _process.Id;

    private string Text => $"{_errors.Text}\n{_output.Text}";

    private bool HasEnded => _output.HasEnded && _errors.HasEnded;

    public void Type(string text) => _process.StandardInput.Write(text);

    public void EndInput() => _process.StandardInput.Close();

    /// <summary>Waits until either stream has held the text, and returns all that both have held.</summary>
    public string WaitFor(string text)
    {
        WaitFor(new Regex(Regex.Escape(text)));
        return Text;
    }

    public Match WaitFor(Regex pattern)
    {
        Patience.Until(() => pattern.IsMatch(Text) || HasEnded);
        Assert.True(pattern.IsMatch(Text), $"/{pattern}/ never came:\n{Text}");
        return pattern.Match(Text);
    }

    /// <summary>Waits until it has ended with exit code 0, and returns all that it has printed.</summary>
    public string WaitForSuccess()
    {
        Assert.True(Patience.Until(() => HasEnded && _process.HasExited), $"It never ended:\n{Text}");
        Assert.True(_process.ExitCode == 0, $"It ended with {_process.ExitCode}:\n{Text}");
        return Text;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
