// Counts the primes up to a limit with a segmented sieve, on all cores.
using System.Diagnostics;

const long DefaultLimit = 20_000_000;
const long MaxLimit = 1_000_000_000_000;
const int SegmentLength = 128 * 1024;

long limit = DefaultLimit;
if (args.Length > 1 || (args.Length == 1 && (!long.TryParse(args[0], out limit) || limit is < 0 or > MaxLimit)))
{
    Console.Error.WriteLine($"usage: primes [LIMIT]   where LIMIT is 0 to {MaxLimit}");
    return 2;
}

long start = Stopwatch.GetTimestamp();
List<long> divisors = [];
for (long candidate = 2; candidate * candidate <= limit; candidate++)
{
    if (divisors.TakeWhile(divisor => divisor * divisor <= candidate).All(divisor => candidate % divisor != 0))
    {
        divisors.Add(candidate);
    }
}

long total = 0;
Parallel.For(0, (limit / SegmentLength) + 1, () => new bool[SegmentLength], (segment, _, isComposite) =>
{
    Interlocked.Add(ref total, CountPrimes(Math.Max(segment * SegmentLength, 2), Math.Min((segment + 1) * SegmentLength, limit + 1), isComposite));
    return isComposite;
}, _ => { });

int cpus = Environment.ProcessorCount;
Console.WriteLine($"{total} primes up to {limit}, in {Stopwatch.GetElapsedTime(start).TotalSeconds:F2} s on {cpus} CPU{(cpus == 1 ? "" : "s")}");
return 0;

int CountPrimes(long first, long end, bool[] buffer)
{
    Span<bool> isComposite = buffer.AsSpan(0, (int)Math.Max(end - first, 0));
    isComposite.Clear();
    foreach (long divisor in divisors)
    {
        for (long multiple = Math.Max(divisor, (first + divisor - 1) / divisor) * divisor; multiple < end; multiple += divisor)
        {
            isComposite[(int)(multiple - first)] = true;
        }
    }

    return isComposite.Count(false);
}
