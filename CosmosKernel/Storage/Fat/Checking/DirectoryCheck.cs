using System.Buffers;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>Checks the slots of one directory: its two dot entries, its names, and what lies behind its end.</summary>
internal sealed class DirectoryCheck
{
    private const int DotCount = 2;

    /// <summary>Linux sets this case flag where a file has a long name alone, and the short one is not meant to be valid.</summary>
    private const byte NoShortName = 0x20;

    private static readonly SearchValues<byte> Forbidden = SearchValues.Create("\"*./:<>?\\|\x7F"u8);

    private readonly FatLayout _layout;
    private readonly List<uint> _clusters;
    private readonly DirectorySlot[] _slots;

    /// <summary>Reads the directory. Without clusters, it is the root of FAT12 or FAT16.</summary>
    public DirectoryCheck(FatLayout layout, BlockCache cache, List<uint> clusters)
    {
        _layout = layout;
        _clusters = clusters;
        _slots = new DirectorySlot[clusters.Count == 0 ? layout.RootSlots : clusters.Count * SlotsPerCluster];
        for (int index = 0; index < _slots.Length; index += DirectorySlot.PerSector)
        {
            int count = Math.Min(DirectorySlot.PerSector, _slots.Length - index);
            cache.Read(OffsetOf(index), MemoryMarshal.AsBytes(_slots.AsSpan(index, count)));
        }
    }

    /// <summary>Whether all of it looks like a subdirectory, and none like the contents of a file.</summary>
    public bool IsPlausible => IsDot(0, ShortName.Self, _clusters[0]) && Array.TrueForAll(_slots, IsPlausibleSlot);

    public bool HasAnyDot => IsDotName(_slots[0]) || IsDotName(_slots[1]);

    private int SlotsPerCluster => _layout.ClusterSize / DirectorySlot.Size;

    /// <summary>Plans the repairs, and returns the files and directories.</summary>
    public List<CheckedEntry> Check(CheckedEntry directory, RepairPlan plan, Findings findings)
    {
        ClearDebris(directory, plan, findings);
        if (directory.Parent is not null)
        {
            CheckDots(directory, plan, findings);
        }

        CheckAttributes(directory, plan, findings);
        List<CheckedEntry> entries = ReadEntries(directory, plan, findings);
        CheckShortNames(entries, plan, findings);
        return entries;
    }

    private static bool IsPlausibleSlot(DirectorySlot slot) =>
        slot.IsFree || slot.IsLongName || IsDotName(slot) || HasValidName(slot) || LacksShortName(slot);

    private static bool IsDotName(DirectorySlot slot) => slot.Name.ToText() is "." or "..";

    private static bool HasValidName(DirectorySlot slot)
    {
        const byte EscapedFreeMark = 0x05;
        ReadOnlySpan<byte> name = slot.Name;
        bool hasControl = name[(name[0] == EscapedFreeMark ? 1 : 0)..].ContainsAnyInRange((byte)0, (byte)(' ' - 1));
        return name[0] != ' ' && !hasControl && !name.ContainsAny(Forbidden);
    }

    private static bool LacksShortName(DirectorySlot slot) => (slot.CaseFlags & NoShortName) != 0 && !HasValidName(slot);

    private long OffsetOf(int index) => _clusters.Count == 0
        ? _layout.RootOffset + (index * DirectorySlot.Size)
        : _layout.OffsetOf(_clusters[index / SlotsPerCluster]) + (index % SlotsPerCluster * DirectorySlot.Size);

    private bool IsDot(int index, ShortName name, uint cluster) =>
        ((ReadOnlySpan<byte>)_slots[index].Name).SequenceEqual(name)
        && _slots[index].IsDirectory
        && _slots[index].GetCluster(_layout.Kind) == cluster;

    /// <summary>Some systems show what lies behind the end mark, and others do not.</summary>
    private void ClearDebris(CheckedEntry directory, RepairPlan plan, Findings findings)
    {
        int first = directory.Parent is null ? 0 : DotCount;
        int end = Array.FindIndex(_slots, first, slot => slot.Name[0] == DirectorySlot.EndMark);
        if (end < 0 || Array.FindIndex(_slots, end, slot => !slot.IsFree) < 0)
        {
            return;
        }

        findings.Add($"{directory.Path}: has entries behind its end, which are to be cleared");
        for (int index = end; index < _slots.Length; index++)
        {
            if (_slots[index].Name[0] != DirectorySlot.EndMark)
            {
                _slots[index] = default;
                plan.Write(OffsetOf(index), default);
            }
        }
    }

    private void CheckDots(CheckedEntry directory, RepairPlan plan, Findings findings)
    {
        uint parent = directory.Parent!.Slot.GetCluster(_layout.Kind);
        (ShortName Name, uint Cluster)[] dots = [(ShortName.Self, _clusters[0]), (ShortName.Parent, parent)];
        for (int index = 0; index < DotCount; index++)
        {
            (ShortName name, uint cluster) = dots[index];
            if (IsDot(index, name, cluster))
            {
                continue;
            }

            string fault = $"{directory.Path}: its '{name.ToText()}' entry is wrong or missing";
            if (_slots[index].IsFree || _slots[index].IsLongName || IsDotName(_slots[index]))
            {
                findings.Add($"{fault}, and is to be written anew");
            }
            else
            {
                string fate = TryMoveAside(index, plan) ? "moved" : "removed";
                findings.AddDamage($"{fault}; '{_slots[index].Name.ToText()}' is in its place, and is to be {fate}");
            }

            _slots[index] = directory.Slot with { Name = name, Attributes = FatAttributes.Directory, CaseFlags = 0, Length = 0 };
            _slots[index].SetCluster(cluster);
            plan.WriteFirst(OffsetOf(index), _slots[index]);
        }
    }

    private bool TryMoveAside(int index, RepairPlan plan)
    {
        int free = Array.FindIndex(_slots, DotCount, slot => slot.IsFree);
        if (free >= 0)
        {
            _slots[free] = _slots[index];
            plan.WriteFirst(OffsetOf(free), _slots[free]);
        }

        return free >= 0;
    }

    private void CheckAttributes(CheckedEntry directory, RepairPlan plan, Findings findings)
    {
        for (int index = 0; index < _slots.Length; index++)
        {
            DirectorySlot slot = _slots[index];
            if (slot.IsFree || (slot.Attributes & FatAttributes.VolumeLabel) == 0)
            {
                continue;
            }

            if (slot.IsLongName)
            {
                slot = LongName.Normalize(slot);
            }
            else if (directory.Parent is not null || slot.IsDirectory || slot.Length != 0)
            {
                // Taking it for a label would make its clusters lost ones.
                slot.SetAttribute(FatAttributes.VolumeLabel, false);
            }
            else
            {
                slot.SetCluster(FatTable.Free);
            }

            if (!slot.Bytes.SequenceEqual(_slots[index].Bytes))
            {
                findings.AddDamage($"{directory.Path}: entry {index} has impossible attributes or fields, which are to be reset");
                _slots[index] = slot;
                plan.Write(OffsetOf(index), slot);
            }
        }
    }

    private List<CheckedEntry> ReadEntries(CheckedEntry directory, RepairPlan plan, Findings findings)
    {
        List<CheckedEntry> entries = [];
        var longName = new LongName();
        int firstPiece = directory.Parent is null ? 0 : DotCount;
        void EraseStrayPieces(int end)
        {
            if (firstPiece < end)
            {
                findings.Add($"{directory.Path}: holds a part of a long name without its file, which is to be removed");
            }

            for (int index = firstPiece; index < end; index++)
            {
                plan.Write(OffsetOf(index), DirectorySlot.Erased);
            }
        }

        for (int index = firstPiece; index < _slots.Length; index++)
        {
            DirectorySlot slot = _slots[index];
            if (!slot.IsFree && slot.IsLongName)
            {
                longName.Add(slot);
                continue;
            }

            bool isFile = !slot.IsFree && (slot.Attributes & FatAttributes.VolumeLabel) == 0;
            (string? name, int pieces) = isFile ? longName.Finish(slot.Name) : (null, 0);
            EraseStrayPieces(index - pieces);
            if (isFile && IsDotName(slot))
            {
                findings.Add($"{directory.Path}: has a stray '{slot.Name.ToText()}' entry, which is to be removed");
                plan.Write(OffsetOf(index), DirectorySlot.Erased);
            }
            else if (isFile)
            {
                long[] offsets = [.. Enumerable.Range(index - pieces, pieces + 1).Select(OffsetOf)];
                entries.Add(new CheckedEntry(directory, name ?? slot.Name.ToText(slot.CaseFlags), offsets) { Slot = slot });
            }

            longName.Reset();
            firstPiece = index + 1;
        }

        EraseStrayPieces(_slots.Length);
        return entries;
    }

    private void CheckShortNames(List<CheckedEntry> entries, RepairPlan plan, Findings findings)
    {
        HashSet<string> taken = [];
        List<CheckedEntry> wrong = [];
        foreach (CheckedEntry entry in entries.Where(entry => !LacksShortName(entry.Slot)))
        {
            if (!HasValidName(entry.Slot) || !taken.Add(entry.Slot.Name.ToText()))
            {
                wrong.Add(entry);
            }
        }

        Dictionary<long, int> indexes = wrong.Count == 0 ? [] : Enumerable.Range(0, _slots.Length).ToDictionary(OffsetOf);
        int attempt = 0;
        foreach (CheckedEntry entry in wrong)
        {
            ShortName name;
            do
            {
                name = ShortName.Alias(entry.Name, attempt++);
            }
            while (!taken.Add(name.ToText()));

            findings.AddDamage($"{entry.Path}: its short name is not valid or not unique, and is to become {name.ToText()}");
            entry.Change(plan, entry.Slot with { Name = name });
            foreach (long offset in entry.Offsets[..^1])
            {
                DirectorySlot piece = _slots[indexes[offset]];
                piece.Bytes[LongName.ChecksumOffset] = name.Checksum;
                plan.Write(offset, piece);
            }
        }
    }
}
