using System.Numerics;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>
/// A bit for each page of physical memory, set while it is free. Single frames come from the top, which keeps low memory
/// for devices that reach only 4 GB. Frame 0 is never free, so address 0 means failure.
/// </summary>
internal unsafe struct FrameAllocator
{
    public const ulong LowLimit = 1UL << 32;

    private const int BitsPerWord = 64;

    private ulong* _bits;
    private long _words;

    // No word above this has a free frame.
    private long _highestWord;

    /// <param name="zeroedBits">Room for <see cref="BitmapSize"/> bytes.</param>
    /// <param name="limit">The end of the highest RAM.</param>
    public FrameAllocator(ulong* zeroedBits, ulong limit)
    {
        _bits = zeroedBits;
        _words = (long)(BitmapSize(limit) / sizeof(ulong));
    }

    public long FreeFrames { get; private set; }

    public long FreeHighFrames { get; private set; }

    public static ulong BitmapSize(ulong limit) => ((limit / Limits.PageSize / BitsPerWord) + 1) * sizeof(ulong);

    /// <summary>Makes the whole frames in a range free, whatever they were.</summary>
    public void AddRange(ulong start, ulong end) => SetRange(Math.Max(Limits.RoundUpToPages(start), Limits.PageSize), Limits.RoundDownToPages(end), free: true);

    /// <summary>Makes every frame that a range touches taken, whatever it was.</summary>
    public void RemoveRange(ulong start, ulong end) => SetRange(Limits.RoundDownToPages(start), Limits.RoundUpToPages(end), free: false);

    public ulong Allocate()
    {
        if (FreeFrames == 0)
        {
            return 0;
        }

        while (_bits[_highestWord] == 0)
        {
            _highestWord--;
        }

        int bit = BitOperations.Log2(_bits[_highestWord]);
        Update(_highestWord, 1UL << bit, free: false);
        return (ulong)((_highestWord * BitsPerWord) + bit) * Limits.PageSize;
    }

    /// <summary>Allocates adjacent frames below <see cref="LowLimit"/>.</summary>
    public ulong AllocateLowRun(ulong length)
    {
        ulong limit = Math.Min(LowLimit, (ulong)_words * BitsPerWord * Limits.PageSize);
        ulong start = 0;
        for (ulong frame = 0; frame < limit; frame += Limits.PageSize)
        {
            if (!IsFree(frame))
            {
                start = frame + Limits.PageSize;
            }
            else if (frame + Limits.PageSize - start >= length)
            {
                RemoveRange(start, start + length);
                return start;
            }
        }

        return 0;
    }

    public void Free(ulong frame) => Update(WordOf(frame), BitOf(frame), free: true);

    public readonly bool IsFree(ulong frame) => (_bits[WordOf(frame)] & BitOf(frame)) != 0;

    private static long WordOf(ulong frame) => (long)(frame / Limits.PageSize / BitsPerWord);

    private static ulong BitOf(ulong frame) => 1UL << (int)(frame / Limits.PageSize % BitsPerWord);

    private void SetRange(ulong start, ulong end, bool free)
    {
        const ulong WordSpan = BitsPerWord * Limits.PageSize;
        for (ulong frame = start; frame < end && WordOf(frame) < _words;)
        {
            bool wholeWord = frame % WordSpan == 0 && end - frame >= WordSpan;
            Update(WordOf(frame), wholeWord ? ulong.MaxValue : BitOf(frame), free);
            frame += wholeWord ? WordSpan : Limits.PageSize;
        }
    }

    private void Update(long word, ulong mask, bool free)
    {
        ulong changed = mask & (free ? ~_bits[word] : _bits[word]);
        long gain = free ? BitOperations.PopCount(changed) : -BitOperations.PopCount(changed);
        _bits[word] ^= changed;
        FreeFrames += gain;
        FreeHighFrames += word >= WordOf(LowLimit) ? gain : 0;
        _highestWord = free ? Math.Max(_highestWord, word) : _highestWord;
    }
}
