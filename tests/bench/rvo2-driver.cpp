// Runs RVO2 on a crowd that the benchmark gives it, and prints its figures as JSON.
// Arguments: steps, step, radius, speed, view, neighbours, horizon. Input: a line "x y goalX goalY" for each agent.
#include <sys/resource.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "RVO.h"

int main(int, char** arguments) {
  const int steps = std::atoi(arguments[1]), neighbours = std::atoi(arguments[6]);
  const float step = std::atof(arguments[2]), radius = std::atof(arguments[3]), speed = std::atof(arguments[4]);
  const float view = std::atof(arguments[5]), horizon = std::atof(arguments[7]);
  RVO::RVOSimulator crowd(step, view, neighbours, horizon, horizon, radius, speed);
  std::vector<RVO::Vector2> goals;
  for (float x, y, goalX, goalY; std::scanf("%f %f %f %f", &x, &y, &goalX, &goalY) == 4;) {
    crowd.addAgent(RVO::Vector2(x, y));
    goals.emplace_back(goalX, goalY);
  }

  // The figures of quality are gathered outside the time that is measured.
  const int count = goals.size();
  double seconds = 0, speeds = 0, overlaps = 0, walked = 0;
  for (int done = 0; done < steps; done++) {
    const auto start = std::chrono::steady_clock::now();
#pragma omp parallel for
    for (int i = 0; i < count; i++) {
      const RVO::Vector2 way = goals[i] - crowd.getAgentPosition(i);
      crowd.setAgentPrefVelocity(i, RVO::absSq(way) > 1 ? RVO::normalize(way) * speed : RVO::Vector2());
    }
    crowd.doStep();
    seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    for (int i = 0; i < count; i++) {
      if (RVO::absSq(crowd.getAgentPrefVelocity(i)) == 0) continue;
      walked++;
      speeds += RVO::abs(crowd.getAgentVelocity(i)) / speed;
      if (crowd.getAgentNumAgentNeighbors(i) == 0) continue;
      const RVO::Vector2 nearest = crowd.getAgentPosition(crowd.getAgentAgentNeighbor(i, 0));
      overlaps += RVO::abs(nearest - crowd.getAgentPosition(i)) < 0.8f * 2 * radius;
    }
  }
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  std::printf("{\"stepMs\": %f, \"speedRatio\": %f, \"overlapShare\": %g, \"peakBytes\": %ld}\n", 1000 * seconds / steps,
              speeds / walked, overlaps / walked, 1024 * usage.ru_maxrss);
}
