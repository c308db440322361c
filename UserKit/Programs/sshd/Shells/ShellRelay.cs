using CosmosKernel.Abi;
using CosmosKernel.Sshd.Channels;

namespace CosmosKernel.Sshd.Shells;

/// <summary>Joins a channel to a shell session of the kernel, through a pseudo-terminal or three pipes.</summary>
internal sealed class ShellRelay(Channel channel, Surroundings surroundings)
{
    // For a client that has no terminal itself, and so gives zeros.
    private const int UsualColumns = 80;
    private const int UsualRows = 24;

    // Guards the two below, since a resize may come while the session starts.
    private readonly Lock _lock = new();
    private (int Columns, int Rows)? _size;
    private Descriptor? _terminal;

    /// <summary>Returns false if it has been asked before.</summary>
    public bool AskForTerminal(uint columns, uint rows)
    {
        lock (_lock)
        {
            bool isFirst = _size is null;
            _size ??= (UsualColumns, UsualRows);
            return isFirst && TryResize(columns, rows);
        }
    }

    /// <summary>A zero keeps that measure. Returns false if there is no terminal.</summary>
    public bool TryResize(uint columns, uint rows)
    {
        static int Choose(uint wanted, int old) => wanted == 0 ? old : (int)Math.Min(wanted, int.MaxValue);

        lock (_lock)
        {
            if (_size is not { } old)
            {
                return false;
            }

            _size = (Choose(columns, old.Columns), Choose(rows, old.Rows));
            _terminal?.Call(ServiceCall.ResizeTerminal, _size.Value.Columns, _size.Value.Rows);
            return true;
        }
    }

    /// <summary>Returns the session's status once all of its output has been sent.</summary>
    public int Run(string command, IEnumerable<string> variables)
    {
        List<Descriptor> opened = [];
        try
        {
            (Descriptor[] outer, Descriptor[] inner) = Connect(opened);
            string[] environment = [.. surroundings.Variables, .. variables];
            using Descriptor shell = surroundings.Kernel.StartShell(command, environment, surroundings.Home, inner);
            Array.ForEach(inner, end => end.Dispose());
            using CancellationTokenRegistration hangUp = channel.Closing.Register(() => shell.Call(ServiceCall.HangUpShell));

            // A terminal has no end of input, and only one stream of output.
            bool hasTerminal = outer[0] == outer[1];
            surroundings.StartThread("input", () => RelayInput(outer[0], closesAtEnd: !hasTerminal));
            Thread? errors = hasTerminal ? null : surroundings.StartThread("errors", () => RelayOutput(outer[2], isError: true));
            RelayOutput(outer[1], isError: false);
            errors?.Join();

            Span<byte> status = stackalloc byte[1];
            return shell.Read(status) > 0 ? status[0] : throw new IOException("the shell's status was lost");
        }
        finally
        {
            opened.ForEach(descriptor => descriptor.Dispose());
        }
    }

    /// <summary>Returns this side's and the shell's ends of the input, the output and the errors.</summary>
    private (Descriptor[] Outer, Descriptor[] Inner) Connect(List<Descriptor> opened)
    {
        (Descriptor, Descriptor) Keep((Descriptor First, Descriptor Second) pair)
        {
            opened.AddRange(pair.First, pair.Second);
            return pair;
        }

        lock (_lock)
        {
            if (_size is { } size)
            {
                (_terminal, Descriptor inner) = Keep(surroundings.Kernel.CreateTerminal(size.Columns, size.Rows));
                return ([_terminal, _terminal, _terminal], [inner, inner, inner]);
            }
        }

        (Descriptor shellInput, Descriptor input) = Keep(surroundings.Kernel.CreatePipe());
        (Descriptor output, Descriptor shellOutput) = Keep(surroundings.Kernel.CreatePipe());
        (Descriptor errors, Descriptor shellErrors) = Keep(surroundings.Kernel.CreatePipe());
        return ([input, output, errors], [shellInput, shellOutput, shellErrors]);
    }

    private void RelayInput(Descriptor input, bool closesAtEnd)
    {
        byte[] buffer = new byte[Channel.PacketSize];
        int count;
        do
        {
            count = channel.Read(buffer);
        }
        while (count > 0 && input.TryWrite(buffer.AsSpan(0, count)));

        if (closesAtEnd)
        {
            input.Dispose();
        }
    }

    private void RelayOutput(Descriptor output, bool isError)
    {
        byte[] buffer = new byte[Channel.PacketSize];
        while (output.Read(buffer) is > 0 and int count)
        {
            channel.Write(buffer.AsSpan(0, count), isError);
        }
    }
}
