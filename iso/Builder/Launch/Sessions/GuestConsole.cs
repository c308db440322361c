namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>
/// Joins the keeper's input and output to a machine's COM1. Firmware reads that port and resets it, so piped input is held back until
/// the kernel's driver sends XON. Keys that a person types go through at once.
/// </summary>
internal sealed class GuestConsole
{
    private const byte Xon = 0x11;
    private const int BufferSize = 4096;

    private readonly Stream _output = Console.OpenStandardOutput();
    private readonly bool _isInputPiped;
    private volatile TaskCompletionSource<Stream> _listeningPort = new();
    private volatile bool _hasKernelStarted;

    public GuestConsole(bool isInputPiped)
    {
        _isInputPiped = isInputPiped;
        new Thread(ForwardInput) { IsBackground = true }.Start();
    }

    /// <summary>Sees the machine's output once the user has it.</summary>
    public event Action<ReadOnlySpan<byte>>? Shown;

    /// <summary>Typed whenever the kernel starts, ahead of piped input.</summary>
    public ReadOnlyMemory<byte> FirstKeys { get; set; }

    /// <summary>False for as long as the machine cannot have written to its disks.</summary>
    public bool HasKernelStarted => _hasKernelStarted;

    /// <summary>Serves the port until it closes, which completes the task. Input that is still held then goes to the next port.</summary>
    /// <param name="port">COM1. It is disposed at the end.</param>
    /// <param name="log">Gets a copy of the output.</param>
    public Task Attach(Stream port, Stream? log = null)
    {
        if (!_isInputPiped)
        {
            _listeningPort.TrySetResult(port);
        }

        return Task.Factory.StartNew(() => ForwardOutput(port, log ?? Stream.Null), TaskCreationOptions.LongRunning);
    }

    /// <summary>For a port that was joined too late to be sure of the XON.</summary>
    public void StopHolding(Stream port)
    {
        if (!_hasKernelStarted)
        {
            Begin(port);
        }
    }

    private void Begin(Stream port)
    {
        try
        {
            port.Write(FirstKeys.Span);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The machine has gone off.
        }

        _listeningPort.TrySetResult(port);
    }

    private void ForwardOutput(Stream port, Stream log)
    {
        var buffer = new byte[BufferSize];
        try
        {
            while (port.Read(buffer) is > 0 and int count)
            {
                // The console drops an XON that a program writes, so a later one means a reboot.
                bool awaitsStart = !_hasKernelStarted || !FirstKeys.IsEmpty;
                if (awaitsStart && buffer.AsSpan(0, count).IndexOf(Xon) is >= 0 and int position)
                {
                    _hasKernelStarted = true;
                    Begin(port);
                    buffer.AsSpan((position + 1)..count).CopyTo(buffer.AsSpan(position));
                    count--;
                }

                _output.Write(buffer, 0, count);
                Shown?.Invoke(buffer.AsSpan(0, count));
                log.Write(buffer, 0, count);
                log.Flush();
            }
        }
        catch (IOException)
        {
            // An emulator that exits with input unread resets the connection.
        }

        _hasKernelStarted = false;
        if (_listeningPort.Task.IsCompleted)
        {
            _listeningPort = new();
        }

        port.Dispose();
    }

    private void ForwardInput()
    {
        using Stream input = Console.OpenStandardInput();
        var buffer = new byte[BufferSize];
        while (input.Read(buffer) is > 0 and int count)
        {
            try
            {
                _listeningPort.Task.Result.Write(buffer, 0, count);
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
                // The machine has gone off.
            }
        }
    }
}
