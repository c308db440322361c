using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Host.Ssh;

internal sealed record Outcome(int Status, string Output, string Errors = "");

/// <summary>A running client program.</summary>
internal sealed partial class Client : IDisposable
{
    private readonly Process _process;
    private readonly MemoryStream _output = new();
    private readonly Task<string> _errors;
    private readonly Thread _reader;
    private bool _hasEnded;
    private int _seen;

    public Client(string folder, string program, string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TERM"] = "xterm", ["SHELL"] = "/bin/sh" },
        });
        _errors = _process.StandardError.ReadToEndAsync();
        _reader = new Thread(Collect) { IsBackground = true };
        _reader.Start();
    }

    /// <summary>The path of its terminal, if it has one.</summary>
    public string Terminal { get; set; }

    public byte[] Bytes
    {
        get
        {
            lock (_output)
            {
                return _output.ToArray();
            }
        }
    }

    public void Type(string text) => Send(Encoding.UTF8.GetBytes(text));

    public void Send(byte[] bytes)
    {
        Task writing = _process.StandardInput.BaseStream.WriteAsync(bytes).AsTask();
        Assert.True(writing.Wait(OpenSsh.Patience), "The client takes no more input.");
    }

    /// <summary>Looks in the raw output, from where the last wait ended.</summary>
    public Match WaitFor(string pattern)
    {
        lock (_output)
        {
            while (true)
            {
                string text = Encoding.UTF8.GetString(Bytes);
                if (new Regex(pattern, RegexOptions.Singleline).Match(text, _seen) is { Success: true } match)
                {
                    _seen = match.Index + match.Length;
                    return match;
                }

                Assert.True(!_hasEnded && Monitor.Wait(_output, OpenSsh.Patience), $"No '{pattern}' in: {text[_seen..]}");
            }
        }
    }

    /// <summary>Returns the plain text before the prompt.</summary>
    public string WaitForPrompt() => Control().Replace(WaitFor(@"\G(.*?)\e\[96mcosmos[^>]*> ").Groups[1].Value, "");

    /// <summary>Enters a line at the prompt, and returns what it prints.</summary>
    public string Run(string line)
    {
        Enter(line);
        return WaitForPrompt().TrimEnd('\n');
    }

    public void Enter(string line)
    {
        Type(line + "\r");
        WaitFor("\n");
    }

    public void Resize(int columns, int rows)
    {
        using var stty = new Client("/", "stty", ["-F", Terminal, "cols", $"{columns}", "rows", $"{rows}"]);
        Assert.Equal(0, stty.Finish().Status);
    }

    /// <summary>Ends its input, and waits for it.</summary>
    public Outcome Finish()
    {
        _process.StandardInput.Close();
        return WaitForEnd();
    }

    public Outcome WaitForEnd()
    {
        Assert.True(_process.WaitForExit(OpenSsh.Patience) && _reader.Join(OpenSsh.Patience), "The client has not ended.");
        return new(_process.ExitCode, Encoding.UTF8.GetString(Bytes), _errors.Result.Replace("\r", ""));
    }

    /// <summary>Ends it without a word to the server.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _reader.Join();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|\r")]
    private static partial Regex Control();

    private void Collect()
    {
        byte[] buffer = new byte[65536];
        while (!_hasEnded)
        {
            int count = _process.StandardOutput.BaseStream.Read(buffer);
            lock (_output)
            {
                _output.Write(buffer, 0, count);
                _hasEnded = count == 0;
                Monitor.PulseAll(_output);
            }
        }
    }
}
