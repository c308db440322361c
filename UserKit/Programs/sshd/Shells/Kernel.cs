using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Abi;

namespace CosmosKernel.Sshd.Shells;

/// <summary>The system calls that make a shell session. A refusal is an <see cref="IOException"/> with the kernel's words.</summary>
internal sealed unsafe class Kernel(SystemCall call)
{
    private const int LongestWords = 512;

    public (Descriptor Reader, Descriptor Writer) CreatePipe() => CreatePair(ServiceCall.CreatePipe);

    public (Descriptor Outer, Descriptor Inner) CreateTerminal(int columns, int rows) =>
        CreatePair(ServiceCall.CreateTerminal, columns, rows);

    /// <param name="command">Empty for a shell that reads its input.</param>
    /// <param name="variables">Each is NAME=VALUE.</param>
    /// <param name="directory">Its working directory.</param>
    /// <param name="files">Its input, output and error.</param>
    public Descriptor StartShell(string command, IEnumerable<string> variables, string directory, ReadOnlySpan<Descriptor> files)
    {
        byte[] commandBytes = Encoding.UTF8.GetBytes(command);
        byte[] variableBytes = Encoding.UTF8.GetBytes(string.Concat(variables.Select(variable => variable + '\0')));
        byte[] directoryBytes = Encoding.UTF8.GetBytes(directory);
        fixed (byte* commandStart = commandBytes, variableStart = variableBytes, directoryStart = directoryBytes)
        {
            var shell = new ShellDescription
            {
                Command = (long)commandStart,
                CommandLength = commandBytes.Length,
                Environment = (long)variableStart,
                EnvironmentLength = variableBytes.Length,
                Directory = (long)directoryStart,
                DirectoryLength = directoryBytes.Length,
                Input = files[0].Number,
                Output = files[1].Number,
                Error = files[2].Number,
                Reserved = 0,
            };
            return new Descriptor(call, Check(call(ServiceCall.StartShell, (long)&shell, 0, 0, 0)));
        }
    }

    private (Descriptor First, Descriptor Second) CreatePair(ServiceCall kind, int columns = 0, int rows = 0)
    {
        int* numbers = stackalloc int[2];
        Check(call(kind, (long)numbers, columns, rows, 0));
        return (new Descriptor(call, numbers[0]), new Descriptor(call, numbers[1]));
    }

    private long Check(long result)
    {
        if (result >= 0)
        {
            return result;
        }

        byte* words = stackalloc byte[LongestWords];
        long length = call(ServiceCall.GetErrorText, -result, (long)words, LongestWords, 0);
        string cause = length > 0 ? Encoding.UTF8.GetString(words, (int)length) : Marshal.GetPInvokeErrorMessage((int)-result);
        throw new IOException($"no shell could be started: {cause}");
    }
}
