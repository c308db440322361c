namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>A file or directory that a check has come upon.</summary>
/// <param name="parent">Null for the root directory.</param>
/// <param name="name">Its long name, or else its short one.</param>
/// <param name="offsets">Where its slots lie on the volume. The short entry is the last.</param>
internal sealed class CheckedEntry(CheckedEntry? parent, string name, long[] offsets)
{
    public CheckedEntry? Parent => parent;

    public long[] Offsets => offsets;

    /// <summary>The short entry, with the changes that are planned so far.</summary>
    public DirectorySlot Slot { get; set; }

    public string Name => name;

    public string Path
    {
        get
        {
            Stack<string> names = [];
            for (CheckedEntry entry = this; entry.Parent is not null; entry = entry.Parent)
            {
                names.Push(entry.Name);
            }

            return "/" + string.Join('/', names);
        }
    }

    public void Change(RepairPlan plan, DirectorySlot slot)
    {
        Slot = slot;
        plan.Write(offsets[^1], slot);
    }

    public void Erase(RepairPlan plan)
    {
        foreach (long offset in offsets)
        {
            plan.Write(offset, DirectorySlot.Erased);
        }
    }
}
