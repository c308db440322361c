using System.Diagnostics;

namespace CosmosKernel.Tests.Booted.Sdk;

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

    private string Text => $"{_errors.Text}\n{_output.Text}";

    public void Type(string text) => _process.StandardInput.Write(text);

    /// <summary>Waits until either stream has held the text, and returns all that both have held.</summary>
    public string WaitFor(string text)
    {
        Patience.Until(() => Text.Contains(text, StringComparison.Ordinal) || (_output.HasEnded && _errors.HasEnded));
        Assert.True(Text.Contains(text, StringComparison.Ordinal), $"'{text}' never came:\n{Text}");
        return Text;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
