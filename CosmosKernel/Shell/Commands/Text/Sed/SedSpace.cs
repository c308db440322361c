using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>The pattern space or the hold space. Adding to it costs only what is added, so a script may gather a whole file.</summary>
internal sealed class SedSpace(MemoryBudget memory)
{
    private const string Purpose = "for so long a text";

    /// <summary>It is held in pieces, as one string, and once more while that is changed.</summary>
    private const int BytesPerCharacter = 3 * sizeof(char);

    private readonly StringBuilder _added = new();
    private string _text = "";
    private long _granted = MemoryBudget.Step;

    public string Text
    {
        get
        {
            if (_added.Length > 0)
            {
                _text += _added.ToString();
                _added.Clear();
            }

            return _text;
        }

        set
        {
            Reserve(value.Length);
            _text = value;
            _added.Clear();
        }
    }

    public void AddLine(string line)
    {
        Reserve((long)_text.Length + _added.Length + line.Length);
        _added.Append('\n').Append(line);
    }

    public void Reserve(long characters)
    {
        long size = characters * BytesPerCharacter;
        if (size > _granted)
        {
            memory.Require(size, Purpose);
            _granted = size + (size / 2);
        }
    }
}
