using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Everything that a machine has sent on COM1.</summary>
internal sealed partial class SerialLog
{
    private readonly Lock _lock = new();
    private readonly StringBuilder _raw = new();
    private readonly Thread _receiver;
    private string _text = "";

    public SerialLog(Stream port)
    {
        _receiver = new Thread(() => Receive(port)) { IsBackground = true };
        _receiver.Start();
    }

    /// <summary>Nothing more will come.</summary>
    public bool HasEnded => !_receiver.IsAlive;

    public string Raw
    {
        get
        {
            lock (_lock)
            {
                return _raw.ToString();
            }
        }
    }

    /// <summary>The same without escape sequences and carriage returns. It only ever grows, so positions in it stay valid.</summary>
    public string Text
    {
        get
        {
            lock (_lock)
            {
                return _text ??= Control().Replace(_raw.ToString(), "");
            }
        }
    }

    // A sequence that has not fully arrived is dropped too, and so is the XON by which the kernel asks for input.
    [GeneratedRegex(@"\e\[[0-?]*[ -/]*(?:[@-~]|\z)|\e(?:[0-~]|\z)|[\r\a\0\x11]")]
    private static partial Regex Control();

    private void Receive(Stream port)
    {
        Decoder decoder = Encoding.UTF8.GetDecoder();
        var bytes = new byte[1 << 16];
        var characters = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length)];
        try
        {
            while (port.Read(bytes) is > 0 and int count)
            {
                lock (_lock)
                {
                    _raw.Append(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0));
                    _text = null;
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The machine has ended.
        }
    }
}
