using System.Text;

namespace CosmosKernel.Terminal.Screen;

/// <summary>Receives what an <see cref="OutputParser"/> finds. <c>source</c> is the whole sequence as it was written.</summary>
internal interface IOutputHandler
{
    /// <summary>A run of printable ASCII.</summary>
    void Print(ReadOnlySpan<byte> text);

    void Print(Rune character);

    void Control(byte code);

    void Escape(char intermediate, char final, ReadOnlySpan<byte> source);

    void Command(ControlSequence sequence, char final, ReadOnlySpan<byte> source);

    /// <summary>The text of an operating system command, such as <c>0;title</c>.</summary>
    void SystemCommand(ReadOnlySpan<byte> text);
}
